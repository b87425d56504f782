import { adminUrls } from "@quintette/admin";
import { authUrls } from "@quintette/auth";
import { include, path, patterns, type RoutesOf } from "@quintette/urls";

export const urls = patterns([
  path("", "home"),
  path("accounts/", include(authUrls)),
  path("admin/", include(adminUrls)),
]);

// This lets the type checker know every route's name and parameters.
declare module "@quintette/urls" {
  interface Routes extends RoutesOf<typeof urls> {}
}
