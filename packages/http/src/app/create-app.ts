import { setRootUrls } from "@quintette/urls";
import { HttpUsageError } from "../errors.js";
import { fetchHandler } from "../server/fetch-adapter.js";
import { type NodeHandler, nodeHandler } from "../server/node-adapter.js";
import type { AppOptions } from "./options.js";
import { Pipeline } from "./pipeline.js";

/** A site: a Node `(req, res, next?)` handler that also answers `fetch(Request)`. */
export type HttpApp = NodeHandler & { fetch: (request: Request) => Promise<Response> };

/**
 * Makes a site from its routes, and makes them the root for `reverse`. The host check, the CSRF check and the security
 * headers are on unless the options say otherwise.
 *
 * @example
 * const app = createApp({ routes: urls.bind({ home: () => new HttpResponse("Hello") }) });
 * const response = await app.fetch(new Request("http://localhost/"));
 */
export function createApp(options: AppOptions): HttpApp {
  if (!(options.routes as Partial<AppOptions["routes"]> | undefined)?.urls) {
    throw new HttpUsageError(
      "invalid_option",
      "createApp needs routes that have views. Pass routes: urls.bind(views).",
    );
  }
  const pipeline = new Pipeline(options);
  setRootUrls(options.routes.urls);
  return Object.assign(nodeHandler(pipeline), { fetch: fetchHandler(pipeline) });
}
