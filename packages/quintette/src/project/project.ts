import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { FileSystemStorage, setDefaultStorage, setDefaultTimeZone } from "@quintette/fields";
import { createApp, type HttpApp, type HttpRequest, StaticFiles } from "@quintette/http";
import { configureMail } from "@quintette/mail";
import { type Database, registerModels } from "@quintette/models";
import { Engine } from "@quintette/templates";
import { reverseName, setRootUrls } from "@quintette/urls";
import type { App } from "./app.js";
import { defineProject, type ProjectConfig } from "./config.js";
import { connectAll } from "./databases.js";
import { errorMailer } from "./error-mail.js";
import { allowedHostsOf, mailOptionsOf, requireSecretKey, secretKeyOf } from "./settings.js";

const requestContext = (request: HttpRequest): object => ({ request, csrfToken: () => request.csrfToken });

/** The user comes from the session, and any other layer may want either. */
const layerRank = ({ label }: App): number => (label === "sessions" ? 0 : label === "auth" ? 1 : 2);

/**
 * A configuration put to work. Making one sets the process's databases, time zone, storage and root URLs.
 *
 * @example
 * const project = new Project(config, import.meta.dirname);
 * const response = await project.handler.fetch(new Request("http://localhost/"));
 */
export class Project {
  readonly config: ProjectConfig;
  readonly apps: readonly App[];
  readonly debug: boolean;
  readonly databases: readonly Database[];
  readonly staticFiles: StaticFiles;
  readonly templates: Engine;
  readonly #secretKey: string | undefined;
  #handler: HttpApp | undefined;

  constructor(
    config: ProjectConfig,
    /** The folder where relative paths start. */
    readonly root: string = process.cwd(),
  ) {
    this.config = defineProject(config);
    this.apps = config.apps;
    const { NODE_ENV } = process.env;
    this.debug = NODE_ENV !== "production" && (config.debug ?? NODE_ENV === "development");
    const { timeZone = "UTC", templates = {}, static: files = {}, media = {} } = config;
    const mediaUrl = media.url ?? "/media/";

    for (const app of this.apps) registerModels(app.models ?? []);
    setDefaultTimeZone(timeZone);
    setDefaultStorage(
      media.storage ?? new FileSystemStorage({ location: this.#folder(media.root ?? "media"), baseUrl: mediaUrl }),
    );
    setRootUrls(config.routes.urls);
    this.staticFiles = new StaticFiles({
      ...files,
      dirs: this.#folders(files.dirs, "static"),
      root: this.#folder(files.root ?? "collected-static"),
      hashed: !this.debug,
    });
    this.templates = new Engine({
      ...templates,
      dirs: this.#folders(templates.dirs, "templates"),
      libraries: Object.fromEntries(
        [...this.apps.map((app) => app.templateLibraries), templates.libraries].flatMap((all) =>
          Object.entries(all ?? {}),
        ),
      ),
      contextProcessors: [
        requestContext,
        ...this.apps.flatMap((app) => app.contextProcessors ?? []),
        ...(templates.contextProcessors ?? []),
      ],
      reverse: reverseName,
      staticUrl: this.staticFiles.url,
      mediaUrl,
      timeZone,
      reload: this.debug,
      debug: this.debug,
    });
    this.#secretKey = secretKeyOf(config);
    configureMail(mailOptionsOf(config));
    this.databases = connectAll(config, root);
    for (const app of this.apps) app.setUp?.({ ...config, secretKey: this.#secretKey });
  }

  /** The site, as a Node `(req, res, next?)` handler that also answers `fetch(Request)`. */
  get handler(): HttpApp {
    if (this.#handler) return this.#handler;
    const config = { ...this.config, secretKey: requireSecretKey(this.#secretKey) };
    const apps = [...this.apps].sort((first, second) => layerRank(first) - layerRank(second));
    const mailError = this.debug ? undefined : errorMailer();
    return (this.#handler = createApp({
      requestLog: this.debug,
      ...config,
      debug: this.debug,
      middleware: [...apps.flatMap((app) => app.middleware?.(config) ?? []), ...(config.middleware ?? [])],
      onError: (error, request) => Promise.all([mailError?.(error, request), config.onError?.(error, request)]),
      allowedHosts: allowedHostsOf(this.config),
      renderer: this.templates,
      staticFiles: this.staticFiles,
    }));
  }

  /** Lets the queries in progress finish, and closes the databases. */
  async close(): Promise<void> {
    await Promise.all(this.databases.map((database) => database.close()));
  }

  #folder(folder: string | URL): string {
    return typeof folder === "string" ? resolve(this.root, folder) : fileURLToPath(folder);
  }

  #folders(own: readonly (string | URL)[] | undefined, kind: "templates" | "static"): string[] {
    return [...(own ?? [kind]), ...this.apps.flatMap((app) => app[kind] ?? [])].map((folder) => this.#folder(folder));
  }
}
