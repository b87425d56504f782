export { sitesApp } from "./app.js";
export { getCurrentSite, siteMiddleware, SiteNotFound, type SiteOptions } from "./current-site.js";
export { Site } from "./site.js";
