import { relative, resolve, sep } from "node:path";
import { Engine } from "./engine.js";
import { isInside } from "./loading/loaders.js";
import type { EngineOptions } from "./options.js";

/** The function that Express's `app.engine` takes. */
export type ExpressEngine = (path: string, locals: object, done: (error: unknown, html?: string) => void) => void;

interface Locals {
  settings?: { views?: string | string[] };
  cache?: boolean;
  request?: unknown;
}

/**
 * A view engine for Express. It looks in the app's `views` folders, then in `dirs`, and reloads templates unless
 * `view cache` is on. Set `res.locals.request` for the context processors to run.
 *
 * @example
 * app.engine("html", expressEngine({ timeZone: "Europe/Paris" }));
 * app.set("view engine", "html");
 */
export function expressEngine(options: EngineOptions = {}): ExpressEngine {
  const engines = new Map<string, Engine>();
  const render = async (path: string, locals: Locals): Promise<string> => {
    const { settings, cache, ...context } = locals;
    const views = [settings?.views ?? []].flat().map((folder) => resolve(folder));
    const key = JSON.stringify([views, Boolean(cache)]);
    const engine =
      engines.get(key) ?? new Engine({ reload: !cache, ...options, dirs: [...views, ...(options.dirs ?? [])] });
    engines.set(key, engine);
    const folder = views.find((candidate) => isInside(candidate, path));
    return engine.render(folder ? relative(folder, path).replaceAll(sep, "/") : path, context, locals.request);
  };
  return (path, locals, done) => {
    render(path, locals).then((html) => done(null, html), done);
  };
}
