// What a project or a published package exports must be nameable in its own declarations.
import { createApp, csrfExempt, HttpResponse, StaticFiles, usedMember, withRequestMembers } from "@quintette/http";
import { include, path, patterns, rePath } from "@quintette/urls";

declare module "@quintette/http" {
  interface HttpRequest {
    language: "en" | "no";
  }
}

export const blogUrls = patterns([path("<int:pk>/", "post"), rePath("^(?P<year>\\d+)/$", "year")], { appName: "blog" });
export const siteUrls = patterns([path("<lang>/", include(blogUrls)), path("om/", "about", { kwargs: { a: 1 } })]);

export const about = csrfExempt((request) => new HttpResponse(request.language satisfies "en" | "no"));
export const blogRoutes = blogUrls.bind({
  post: about,
  year: (request, { year }) => new HttpResponse(request.language + year),
});
export const routes = siteUrls.bind({ about, blog: blogRoutes });

export const language = withRequestMembers({ language: () => "en" }, (request, next) =>
  usedMember(request, "language") === "no" ? new HttpResponse() : next(request),
);
// @ts-expect-error not one of the declared languages
withRequestMembers({ language: () => "sv" });

export const staticFiles = new StaticFiles();
export const app = createApp({ routes, middleware: [language], staticFiles });
export const headers = new HttpResponse().headers;
export const cookies = new HttpResponse().cookies;
