import type { MigratedApp } from "@quintette/migrations";
import type { TemplateLibrary } from "@quintette/templates";
import { FlatPage } from "./flat-page.js";
import { flatpagesLibrary } from "./library.js";
import initial from "./migrations/0001_initial.js";

/**
 * The app that brings the `FlatPage` table, the default template and the `flatpages` tag library. It needs `sitesApp`.
 *
 * @example
 * defineProject({ apps: [sitesApp, flatpagesApp], routes, middleware: [flatpageFallback()] });
 */
export const flatpagesApp: MigratedApp & {
  requires: readonly string[];
  templates: URL;
  templateLibraries: { flatpages: TemplateLibrary };
} = {
  label: "flatpages",
  requires: ["sites"],
  models: [FlatPage],
  migrations: { "0001_initial": initial },
  templates: new URL("../templates/", import.meta.url),
  templateLibraries: { flatpages: flatpagesLibrary },
};
