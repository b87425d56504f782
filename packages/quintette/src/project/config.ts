import type { AuthOptions } from "@quintette/auth";
import type { AppOptions } from "@quintette/http";
import type { Storage } from "@quintette/fields";
import type { MailOptions } from "@quintette/mail";
import type { ConnectOptions, Router } from "@quintette/models";
import type { SessionOptions } from "@quintette/sessions";
import type { EngineOptions } from "@quintette/templates";
import type { App } from "./app.js";
import { validateConfig } from "./config-schema.js";

/** A database's URL, or its URL with the options of `connect`. */
export type DatabaseConfig = string | ({ url: string } & Omit<ConnectOptions, "alias">);

type HttpConfig = Omit<AppOptions, "renderer" | "staticFiles" | "debug" | "allowedHosts" | "secretKey">;

/** What `quintette.config.ts` exports. Relative folders start at that file. */
export interface ProjectConfig extends HttpConfig {
  apps: readonly App[];
  /** The default database. Default: `DATABASE_URL`, else `sqlite:db.sqlite3`. */
  database?: DatabaseConfig;
  /** More databases, by the alias that `using()` and routers know. */
  databases?: Readonly<Record<string, DatabaseConfig>>;
  routers?: readonly Router[];
  /** Signs sessions, cookies and tokens. Default: `SECRET_KEY`. */
  secretKey?: string;
  /** The hosts that the site answers to. Default: `ALLOWED_HOSTS` (with commas), else loopback and `HOST`. */
  allowedHosts?: readonly string[];
  /** Debug pages and templates that reload. Default: on when `NODE_ENV` is `development`, as under `quintette dev`. */
  debug?: boolean;
  /** The IANA zone in which times are read and shown. Default: `UTC`. */
  timeZone?: string;
  /** `dirs` defaults to `["templates"]`. The apps' folders follow them. */
  templates?: Pick<EngineOptions, "dirs" | "loaders" | "libraries" | "builtins" | "contextProcessors" | "strict">;
  /** Needs `sessionsApp` among the apps. */
  sessions?: SessionOptions;
  /** Needs `authApp` among the apps. */
  auth?: AuthOptions;
  /** `url` defaults to `MAIL_URL`, else the console, and `from` to `MAIL_FROM`. The `admins` are mailed each 500. */
  mail?: MailOptions;
  static?: {
    /** Default: `/static/`. */
    url?: string;
    /** Default: `["static"]`. The apps' folders follow them. */
    dirs?: readonly (string | URL)[];
    /** The folder that `collectstatic` fills. Default: `collected-static`. */
    root?: string | URL;
    /** Seconds for which browsers may keep a file whose name has no hash. Default: 0. */
    maxAge?: number;
  };
  media?: {
    /** Default: `/media/`. Nothing is served there until a route or a proxy does it. */
    url?: string;
    /** The folder for uploads. Default: `media`. */
    root?: string | URL;
    /** Keeps uploads somewhere other than in `root`. */
    storage?: Storage;
  };
}

/**
 * Checks a project's configuration and gives it back.
 *
 * @example
 * export default defineProject({ apps: [blogApp], routes, timeZone: "Europe/Oslo" });
 */
export function defineProject(config: ProjectConfig): ProjectConfig {
  validateConfig(config);
  return config;
}
