import * as http from "@quintette/http";
import { path, patterns } from "@quintette/urls";

export interface ResponseInput extends http.ResponseOptions {
  class: string;
  argument?: unknown;
}

type ResponseClass = new (argument: unknown, options?: http.ResponseOptions) => http.HttpResponse;

export function describeResponse({ class: name, argument, ...options }: ResponseInput): object {
  const Class = Reflect.get(http, name) as ResponseClass;
  const response =
    name === "HttpResponseNotAllowed"
      ? new http.HttpResponseNotAllowed(argument as string[], "", options)
      : new Class(argument ?? undefined, options);
  return { status: response.status, headers: Object.fromEntries(response.headers), body: response.content };
}

/** Django's subclasses, which are their parent class here. */
const PARENTS: Record<string, string> = {
  DisallowedHost: "SuspiciousOperation",
  DisallowedRedirect: "SuspiciousOperation",
  SuspiciousFileOperation: "SuspiciousOperation",
  MultiPartParserError: "BadRequest",
  Resolver404: "Http404",
};

/** The status that a view's error ends in. A class that the package does not have stands for any other error. */
export async function statusOfError(name: string): Promise<number> {
  const Class = (Reflect.get(http, PARENTS[name] ?? name) ?? Error) as new () => Error;
  const routes = patterns([path("", "failing")]).bind({ failing: () => Promise.reject(new Class()) });
  const ignore = (): void => undefined;
  const app = http.createApp({ routes, logger: { info: ignore, warn: ignore, error: ignore } });
  return (await app.fetch(new Request("http://localhost/"))).status;
}
