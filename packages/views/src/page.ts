import { type HttpRequest, type HttpResponse, type MaybePromise, render } from "@quintette/http";
import type { ModelMeta } from "@quintette/models/registry";

export interface PageOptions<P, Subject> {
  /** A name, or names to try in order. The default is Django's, such as `blog/post_list.html`. */
  readonly template?: string | readonly string[];
  /** The name of the row or the list in the template, besides `object` or `objectList`. */
  readonly contextName?: string;
  /** More variables for the template. */
  readonly context?: object | ((request: HttpRequest, params: P, subject: Subject) => MaybePromise<object>);
}

interface Page<Subject> {
  readonly meta: ModelMeta;
  readonly suffix: "list" | "detail" | "form" | "confirm_delete";
  /** The list or the row that the page is about. */
  readonly subject: Subject;
  readonly variables?: object;
  readonly status?: number;
}

/** Django's `blogpost_list`, which templates find as `blogpostList`, and our own `blogPostList`. */
function namesFor({ name }: ModelMeta, isList: boolean): string[] {
  const names = [name.toLowerCase(), name.replace(/^./, (initial) => initial.toLowerCase())];
  return isList ? names.map((each) => `${each}List`) : names;
}

export async function renderPage<P, Subject>(
  { template, contextName, context }: PageOptions<P, Subject>,
  request: HttpRequest,
  params: P,
  { meta, suffix, subject, variables, status }: Page<Subject>,
): Promise<HttpResponse> {
  const isList = suffix === "list";
  const names = [isList ? "objectList" : "object", ...(contextName ? [contextName] : namesFor(meta, isList))];
  const extra = typeof context === "function" ? ((await context(request, params, subject)) as object) : context;
  const own = subject === undefined ? {} : Object.fromEntries(names.map((name) => [name, subject]));
  const name = template ?? `${meta.appLabel}/${meta.name.toLowerCase()}_${suffix}.html`;
  return render(request, name, { ...own, ...variables, ...extra }, { status });
}
