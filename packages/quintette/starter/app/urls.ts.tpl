import { path, patterns } from "@quintette/urls";

// Each name needs a view of the same name in views.ts.
export const __name__Urls = patterns([path("", "index")], { appName: "__label__" });
