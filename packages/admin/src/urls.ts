import { path, patterns } from "@quintette/urls";

/**
 * The admin's patterns, for a project to include. Their views are `admin.views`.
 *
 * @example
 * const urls = patterns([path("admin/", include(adminUrls))]);
 * const routes = urls.bind({ admin: admin.views });
 */
export const adminUrls = patterns(
  [
    path("", "index"),
    path("login/", "login"),
    path("logout/", "logout"),
    path("password_change/", "passwordChange"),
    path("<app>/", "appIndex"),
    path("<app>/<model>/", "list"),
    path("<app>/<model>/add/", "add"),
    path("<app>/<model>/export/", "export"),
    path("<app>/<model>/autocomplete/", "autocomplete"),
    path("<app>/<model>/<key>/change/", "change"),
    path("<app>/<model>/<key>/delete/", "delete"),
    path("<app>/<model>/<key>/history/", "history"),
    path("<app>/<model>/<key>/file/", "file"),
    path("<app>/<model>/<key>/password/", "password"),
  ],
  { appName: "admin" },
);
