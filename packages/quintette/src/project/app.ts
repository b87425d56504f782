import type { MaybePromise, Middleware } from "@quintette/http";
import type { MigratedApp } from "@quintette/migrations";
import type { ContextProcessor, TemplateLibrary } from "@quintette/templates";
import type { Command } from "../cli/command.js";
import type { ProjectConfig } from "./config.js";

/** Something that `quintette check` found. Errors stop the server from starting; warnings do not. */
export interface Problem {
  level: "error" | "warning";
  code: string;
  message: string;
  /** How to fix it. */
  hint: string;
}

/**
 * A part of a site, as a plain object.
 *
 * @example
 * export const blogApp: App = {
 *   label: "blog",
 *   models,
 *   migrations: new URL("migrations/", import.meta.url),
 *   templates: new URL("templates/", import.meta.url),
 * };
 */
export interface App extends MigratedApp {
  /** The labels of the apps that a project must list too. */
  requires?: readonly string[];
  /** Runs when the project is made. `secretKey` is the key in use, if there is one. */
  setUp?: (config: ProjectConfig) => void;
  /** Makes a layer for every request. That of sessions is outermost, then auth's, the other apps' and the project's. */
  middleware?: (config: ProjectConfig & { secretKey: string }) => Middleware;
  /** A folder of templates. Those of the project and of earlier apps win. */
  templates?: URL;
  /** A folder of static files. */
  static?: URL;
  /** Tag and filter libraries, by the name that `{% load %}` uses. */
  templateLibraries?: Readonly<Record<string, TemplateLibrary>>;
  /** Variables for every template. */
  contextProcessors?: readonly ContextProcessor[];
  /** Commands for the CLI, by name. */
  commands?: Readonly<Record<string, Command>>;
  checks?: readonly (() => MaybePromise<readonly Problem[]>)[];
}
