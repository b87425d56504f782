import { redirect, resolveUrl } from "@quintette/http";
import { Engine, markSafe } from "@quintette/templates";
import { include, path, patterns, rePath, reverseName, setRootUrls } from "@quintette/urls";
import type { ReverseNameOptions, UrlPatterns } from "@quintette/urls";
import { type Case, readCases, type Suite } from "../suite.js";
import { decodeTagged } from "../tagged.js";
import { assertOutcome } from "../web/outcome.js";
import { describeResponse, type ResponseInput, statusOfError } from "../web/responses.js";

interface Entry {
  path?: string;
  regex?: string;
  kwargs?: object;
  name?: string;
  include?: Entry[];
  appName?: string;
  namespace?: string;
}

interface UrlCase extends Case {
  urlconf: Entry[];
  resolve?: string;
  reverse?: ReverseNameOptions & { name: string };
  template?: string;
  context?: object;
  redirect?: Pick<ReverseNameOptions, "args" | "kwargs"> & { to: string; permanent?: boolean };
  response?: ResponseInput;
  raise?: string;
  error?: string;
}

function build(entries: Entry[], appName?: string): UrlPatterns {
  const lines = entries.map((entry) => {
    const target = entry.include ? include(build(entry.include, entry.appName), entry) : (entry.name ?? null);
    return entry.regex === undefined ? path(entry.path!, target, entry) : rePath(entry.regex, target, entry);
  });
  return patterns(lines, { appName });
}

function resolve(urls: UrlPatterns, target: string): object {
  const match = urls.resolve(target);
  // Where Django raises, we give no match.
  if (!match) throw Object.assign(new Error(`Nothing matches ${target}`), { name: "Resolver404" });
  const { urlName: name, namespaces, args, kwargs } = match;
  return { match: { name, namespaces, args: args.map((value) => value ?? null), kwargs } };
}

function followRedirect({ to, args, kwargs, permanent }: NonNullable<UrlCase["redirect"]>): object {
  const response = redirect(resolveUrl(to, args?.length ? args : kwargs), { permanent });
  return { status: response.status, location: response.url };
}

async function perform(item: UrlCase): Promise<object> {
  const urls = build(item.urlconf);
  setRootUrls(urls);
  if (item.resolve !== undefined) return resolve(urls, item.resolve);
  if (item.reverse) return { path: reverseName(item.reverse.name, item.reverse) };
  if (item.redirect) return followRedirect(item.redirect);
  if (item.response) return describeResponse(item.response);
  if (item.raise) return { status: await statusOfError(item.raise) };
  return { output: await new Engine({ reverse: reverseName }).renderString(item.template!, item.context ?? {}) };
}

export default {
  checks: ({ dir }) =>
    readCases<UrlCase>(dir, "urls").map((tagged) => ({
      id: tagged.id,
      run() {
        const item = decodeTagged(tagged, { $safe: markSafe }) as UrlCase;
        return assertOutcome(item, () => perform(item));
      },
    })),
} satisfies Suite;
