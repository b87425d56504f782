import { emitList, emitRecord, emitValue } from "../codegen/values.js";
import { invalidValue, TemplateError } from "../errors.js";
import type { Run } from "../runtime/run.js";
import type { Scope } from "../runtime/scope.js";
import { constantText } from "../syntax/expression.js";
import type { Node, Parser, TagParser } from "../syntax/parser.js";
import type { Tag } from "../syntax/tag.js";
import { describe, entriesOf, isIterable, isObject, unmarked, unmarkedValues, type Dict } from "../values/kinds.js";
import { toHtml, toText } from "../values/stringify.js";
import { encodeQuery, percentEncode } from "../values/strings.js";
import { getterTag } from "./settings.js";

interface Request {
  query?: unknown;
  currentApp?: string;
  resolverMatch?: { namespace?: string };
}

function requestOf(run: Run, scope: Scope): Request | undefined {
  return (run.page.request ?? scope.get("request")) as Request | undefined;
}

function reverse(run: Run, scope: Scope, [name, ...args]: unknown[], kwargs: Dict, isOptional: boolean): string {
  const { options } = run.page;
  if (!options.reverse) throw new TemplateError("no_reverse_option", "{% url %} needs the engine's `reverse` option.");
  const request = requestOf(run, scope);
  try {
    return options.reverse(toText(name), {
      args: args.length > 0 ? args.map(unmarked) : undefined,
      kwargs: Object.keys(kwargs).length > 0 ? unmarkedValues(kwargs) : undefined,
      currentApp: request?.currentApp ?? request?.resolverMatch?.namespace,
    });
  } catch (error) {
    if (isOptional && isObject(error) && error.code === "no_reverse_match") return "";
    throw error;
  }
}

function url(tag: Tag, parser: Parser): Node {
  const route = tag.takeExpression('"name" [arguments] [as name]');
  const target = tag.takeTarget();
  const { args, kwargs } = tag.takeArguments();
  const name = constantText(route);
  // With `as`, a route that is not there is allowed: that is how a template links to an optional app.
  if (name !== undefined && target === undefined) parser.references.push({ kind: "route", name, line: tag.line });
  return (out) => {
    const values = [emitList(out, [route, ...args]), emitRecord(out, kwargs), String(target !== undefined)];
    out.deliver(out.call(reverse, "run", out.scope, ...values), target);
  };
}

function csrfInput(token: unknown): string {
  return token ? `<input type="hidden" name="csrfmiddlewaretoken" value="${toHtml(token)}">` : "";
}

function csrfToken(_: Tag, parser: Parser): Node {
  const token = parser.expression("csrf_token");
  return (out) => out.write(out.call(csrfInput, emitValue(out, token, { optional: true })));
}

function queryValues(value: unknown): string[] {
  return (isIterable(value) ? [...value] : [value]).filter((item) => item != null).map(toText);
}

/** The values of each key, from a dict or from pairs such as those of URLSearchParams. */
function queryEntries(source: unknown): Map<string, string[]> {
  const pairs = entriesOf(source) ?? (isIterable(source) ? [...source] : undefined);
  if (!pairs?.every((pair): pair is unknown[] => Array.isArray(pair))) {
    throw invalidValue(`"querystring" needs a request, a query or a plain object, and got ${describe(source)}.`);
  }
  const entries = new Map<string, string[]>();
  for (const [key, value] of pairs) {
    const values = entries.get(toText(key)) ?? [];
    entries.set(toText(key), values);
    for (const item of queryValues(value)) values.push(item);
  }
  return entries;
}

function buildQuery(run: Run, scope: Scope, given: unknown[], changes: Dict): string {
  const sources = given.length > 0 ? given : [requestOf(run, scope)?.query];
  const entries = new Map(sources.flatMap((source) => [...queryEntries(source)]));
  const wasEmpty = entries.size === 0;
  for (const [key, values] of queryEntries(changes)) entries.set(key, values);
  const query = encodeQuery([...entries].flatMap(([key, values]) => values.map((value) => [key, value] as const)));
  // A lone "?" is what clears the query, since an empty link would keep it.
  return query || !wasEmpty ? `?${query}` : "";
}

function querystring(tag: Tag): Node {
  const target = tag.takeTarget();
  const { args, kwargs } = tag.takeArguments();
  return (out) =>
    out.deliver(out.call(buildQuery, "run", out.scope, emitList(out, args), emitRecord(out, kwargs)), target);
}

function staticUrl(run: Run, file: unknown = ""): string {
  const { staticUrl: base = "/static/" } = run.page.options;
  if (typeof base === "function") return base(toText(file));
  return (base.endsWith("/") ? base : `${base}/`) + percentEncode(toText(file).replace(/^\/+/, ""), "/");
}

function staticTag(tag: Tag): Node {
  const usage = '"path" [as name]';
  const file = tag.takeExpression(usage);
  const target = tag.takeTarget();
  tag.expect(usage, 0);
  return (out) => out.deliver(out.call(staticUrl, "run", emitValue(out, file)), target);
}

export const WEB_TAGS: Record<string, TagParser> = { url, csrf_token: csrfToken, querystring };

export const STATIC_TAGS: Record<string, TagParser> = {
  static: staticTag,
  get_static_prefix: getterTag(staticUrl, false),
  get_media_prefix: getterTag((run) => run.page.options.mediaUrl ?? "", false),
};
