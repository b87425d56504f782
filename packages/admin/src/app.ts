import type { MigratedApp } from "@quintette/migrations";
import type { Problem } from "@quintette/models";
import { LogEntry } from "./history/log-entry.js";
import initial from "./migrations/0001_initial.js";
import { checkMountedSites } from "./site/admin-site.js";

/**
 * The app that brings the history table, the templates, the static files and the start-up checks. It needs the
 * sessions, content types and auth apps.
 *
 * @example
 * defineProject({ apps: [contentTypesApp, authApp, sessionsApp, adminApp], routes });
 */
export const adminApp: MigratedApp & {
  requires: string[];
  templates: URL;
  static: URL;
  checks: (() => Promise<Problem[]>)[];
} = {
  label: "admin",
  requires: ["contenttypes", "auth", "sessions"],
  models: [LogEntry],
  migrations: { "0001_initial": initial },
  templates: new URL("../templates/", import.meta.url),
  static: new URL("../static/", import.meta.url),
  checks: [checkMountedSites],
};
