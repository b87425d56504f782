import { request as send } from "node:http";
import { text } from "node:stream/consumers";
import { type AppOptions, createApp, HttpResponse, serve, type View } from "@quintette/http";
import { path, patterns } from "@quintette/urls";
import { onTestFinished } from "vitest";

export const ok = () => new HttpResponse("ok");

/** An app whose routes are named after their own text, with the colons taken out. */
export function makeApp(views: Record<string, View<any>>, options: Partial<AppOptions> = {}) {
  const nameOf = (route: string) => route.replace(/\W/g, "") || "home";
  const urls = patterns(Object.keys(views).map((route) => path(route, nameOf(route))));
  const routes = urls.bind(Object.fromEntries(Object.entries(views).map(([route, view]) => [nameOf(route), view])));
  const log: string[] = [];
  const note = (message: string) => void log.push(message);
  return { app: createApp({ routes, logger: { info: note, warn: note, error: note }, ...options }), log };
}

/** Sends the path and headers exactly as given, which fetch does not. */
export function raw(url: string, target: string, { body = "", ...options }: any = {}) {
  return new Promise<{ status: number; headers: any; body: string }>((resolve, reject) => {
    const outgoing = send(url, { path: target, agent: false, ...options }, (incoming) => {
      text(incoming).then((body) => resolve({ status: incoming.statusCode!, headers: incoming.headers, body }), reject);
    });
    outgoing.on("error", reject).end(body);
  });
}

/** Serves the views on a free port until the test ends. */
export async function startSite(views: Record<string, View<any>>, options: Partial<AppOptions> = {}) {
  const { app, log } = makeApp(views, options);
  const server = await serve(app, { port: 0, shutdownTimeout: 500 });
  onTestFinished(() => server.close());
  return {
    url: server.url,
    log,
    get: (target: string, headers = {}) => raw(server.url, target, { headers }),
    post: (target: string, body: string | Buffer = "", headers = {}) =>
      raw(server.url, target, { method: "POST", body, headers }),
    send: (target: string, options) => raw(server.url, target, options),
  };
}

export const FORM = { "content-type": "application/x-www-form-urlencoded" };
