// Sessions adds `messages` to the type of a request.
import type {} from "@quintette/sessions";

export { adminApp } from "./app.js";
export { AdminConfigurationError } from "./errors.js";
export { LogEntry } from "./history/log-entry.js";
export { type Inline, inline, type InlineOptions } from "./options/inline.js";
export type {
  AdminAction,
  AdminColumn,
  AdminContext,
  AdminFieldset,
  AdminFilter,
  AdminOptions,
} from "./options/options.js";
export { admin, AdminSite, type AdminSiteOptions } from "./site/admin-site.js";
export { adminUrls } from "./urls.js";
