import {
  authApp,
  authMiddleware,
  authUrls,
  authViews,
  configureAuth,
  hashers,
  loginRequired,
  permissionRequired,
  userPassesTest,
} from "@quintette/auth";
import { createApp, HttpResponse, render } from "@quintette/http";
import { sessionMiddleware } from "@quintette/sessions";
import { Engine, memoryLoader } from "@quintette/templates";
import { include, path, patterns, reverseName } from "@quintette/urls";

export const secretKey = "made-up-key-for-tests";

export function configure(options = {}) {
  configureAuth({ secretKey, hashers: [hashers.pbkdf2Sha256({ iterations: 2 })], ...options });
}

const home =
  "{{ user }}{% if user.is_authenticated %} in{% endif %}{% if perms.auth %} app{% endif %}" +
  "{% if perms.auth.add_group %} add{% endif %}{% if 'auth.view_group' in perms %} view{% endif %}" +
  "{{ user.set_unusable_password }}{{ user.get_session_auth_hash }}";

export const renderer = new Engine({
  dirs: [authApp.templates],
  loaders: [memoryLoader({ "home.html": home })],
  contextProcessors: [(request) => ({ csrfToken: () => request.csrfToken }), ...authApp.contextProcessors],
  reverse: reverseName,
});

const name = (request) => new HttpResponse(request.user.getUsername());

export function makeApp(views = {}, options = {}) {
  const own = [
    path("", "home"),
    path("me/", "me"),
    path("groups/", "groups"),
    path("staff/", "staff"),
    path("plain/", "plain"),
  ];
  const routes = patterns([...own, path("accounts/", include(authUrls))]).bind({
    home: (request) => render(request, "home.html"),
    plain: () => new HttpResponse("plain"),
    me: loginRequired(name),
    groups: permissionRequired(["auth.add_group", "auth.view_group"], name),
    staff: userPassesTest(async (user) => user.isStaff, name, { loginUrl: "/staff-login/?a=1" }),
    auth: authViews(views),
  });
  const middleware = [sessionMiddleware({ secretKey }), authMiddleware];
  return createApp({ routes, renderer, middleware, trustProxy: true, ...options });
}
