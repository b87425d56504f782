import { basename } from "node:path";
import { HttpUsageError } from "../errors.js";
import { requireGet } from "../method-guards.js";
import type { HttpRequest } from "../request/request.js";
import { encodeStrictly } from "../response/percent-encode.js";
import type { HttpResponse } from "../response/response.js";
import type { Middleware, Next } from "../view.js";
import { collect } from "./collect.js";
import { locate, type LocatedFile, toPath } from "./locate.js";
import { type Manifest, readManifest } from "./manifest.js";
import { fileResponse } from "./serve-file.js";

export interface StaticFilesOptions {
  /** Where the files are served: a path, or the URL of another server. Default `/static/`. */
  url?: string;
  /** The source folders. The first that has a file wins. */
  dirs?: readonly (string | URL)[];
  /** The folder that `collect` fills. */
  root?: string | URL;
  /** Whether to serve `root` and link to hashed names once it has been collected. Default true; turn it off in development. */
  hashed?: boolean;
  /** Seconds for which browsers may keep a file whose name has no hash without asking again. Default 0. */
  maxAge?: number;
}

const HASHED_NAME = /\.[\da-f]{12}(?:\.[^./]+)?$/;

/**
 * A site's static files: their URLs, their serving and their collection for production.
 *
 * @example
 * const staticFiles = new StaticFiles({ dirs: ["static"], root: "collected" });
 * createApp({ routes, staticFiles });
 * staticFiles.url("css/site.css"); // "/static/css/site.3f1c0a9be27d.css" after collect()
 */
export class StaticFiles {
  readonly #baseUrl: string;
  readonly #dirs: string[];
  readonly #root: string | undefined;
  readonly #options: StaticFilesOptions;
  #loaded: { manifest: Manifest | undefined } | undefined;

  constructor(options: StaticFilesOptions = {}) {
    const { url = "/static/", dirs = [], root } = options;
    if (!/^(?:\/|https?:\/\/)/.test(url) || !url.endsWith("/")) {
      throw new HttpUsageError(
        "invalid_option",
        `The static URL "${url}" must start with "/" or "https://" and end with "/".`,
      );
    }
    this.#options = options;
    this.#baseUrl = url;
    this.#dirs = dirs.map(toPath);
    this.#root = root === undefined ? undefined : toPath(root);
  }

  /** The URL of a file, with its hash once collected. It is bound, so it can be handed to a template engine. */
  readonly url = (name: string): string =>
    this.#baseUrl + (this.#manifest?.get(name) ?? name).replace(/^\/+/, "").replace(/[^/]+/g, encodeStrictly);

  /** The path on disk of the file that is served under a name. */
  async find(name: string): Promise<string | undefined> {
    return (await this.#locate(name))?.path;
  }

  /**
   * Copies every file into `root` under its own name and a hashed one, with references in stylesheets rewritten, and
   * gives the hashed name of each. Files of earlier runs stay, since cached pages still link to them.
   */
  async collect(): Promise<ReadonlyMap<string, string>> {
    if (!this.#root)
      throw new HttpUsageError("invalid_option", "Static files cannot be collected without a root. Set one.");
    const manifest = await collect(this.#dirs, this.#root, this.#baseUrl);
    this.#loaded = undefined;
    return manifest;
  }

  /** Serves the files, and passes on every other request. `createApp` installs it. */
  readonly middleware: Middleware = (request, next) =>
    request.path.startsWith(this.#baseUrl) ? this.#serve(request, next) : next(request);

  get #manifest(): Manifest | undefined {
    this.#loaded ??= { manifest: this.#root && this.#options.hashed !== false ? readManifest(this.#root) : undefined };
    return this.#loaded.manifest;
  }

  async #locate(name: string): Promise<LocatedFile | undefined> {
    for (const folder of this.#manifest ? [this.#root!] : this.#dirs) {
      const file = await locate(folder, name);
      if (file) return file;
    }
    return undefined;
  }

  async #serve(request: HttpRequest, next: Next): Promise<HttpResponse> {
    const name = request.path.slice(this.#baseUrl.length);
    const file = await this.#locate(name);
    if (!file) return next(request);
    const isHashed = this.#manifest?.has(name) === false && HASHED_NAME.test(name);
    const cacheControl = isHashed
      ? "public, max-age=31536000, immutable"
      : `public, max-age=${this.#options.maxAge ?? 0}`;
    const view = requireGet(() => fileResponse(request, file, { filename: basename(name), cacheControl }));
    return view(request, {}) as HttpResponse;
  }
}
