import { adminUrls } from "@quintette/admin";
import { authUrls } from "@quintette/auth";
import { include, path, patterns, type RoutesOf } from "@quintette/urls";
import { blogUrls } from "./blog/urls.js";

export const urls = patterns([
  path("admin/", include(adminUrls)),
  path("", include(blogUrls)),
  path("", include(authUrls)),
  path("about/", "about"),
  path("eula/", "eula"),
]);

declare module "@quintette/urls" {
  interface Routes extends RoutesOf<typeof urls> {}
}
