import { BadRequest, Http404, type HttpResponse, HttpResponseRedirect, PermissionDenied } from "@quintette/http";
import type { AnyRow } from "@quintette/models";
import { Paginator } from "@quintette/pagination";
import { mayRun } from "../list/actions.js";
import { ChangeList } from "../list/change-list.js";
import { dateLinks, filterMenu, headings, keptInputs } from "../list/controls.js";
import { csvResponse } from "../list/csv.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { pageLinks, renderPage } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { display } from "../values/display.js";
import { quoteKey, unquoteKey } from "../values/keys.js";
import { capitalize, countOf, inWords, nameOf } from "../values/words.js";

const DEFAULT_PER_PAGE = 50;
const LONGEST_CELL = 120;

async function runAction(list: ChangeList): Promise<HttpResponse> {
  const { visit, admin } = list;
  const data = await visit.request.formData();
  const inputs = ["action", "_selected", "_across"].flatMap((name) =>
    data.getAll(name).flatMap((value) => (typeof value === "string" && value ? { name, value } : [])),
  );
  const valuesOf = (wanted: string): string[] => inputs.flatMap(({ name, value }) => (name === wanted ? value : []));
  const [[name], selected, across] = [valuesOf("action"), valuesOf("_selected"), valuesOf("_across").length > 0];
  if (!name || (selected.length === 0 && !across)) {
    visit.request.messages.warning(
      `Nothing was done. Select some ${admin.meta.verboseNamePlural}, and choose an action.`,
    );
    return new HttpResponseRedirect(visit.request.fullPath);
  }
  const action = admin.actions().find((each) => each.name === name);
  if (!action) throw new BadRequest("This list has no such action. Choose one from its menu.");
  if (!(await mayRun(visit, admin, action)))
    throw new PermissionDenied(`You do not have permission to run “${action.label}”.`);
  const keys = selected.map((key) => unquoteKey(admin.meta.pk, key)).filter((key) => key !== undefined);
  const rows = across ? list.rows : list.rows.filter({ pk__in: keys });
  return action.run({ list, rows, inputs, confirmed: data.has("_confirmed") });
}

async function presentRow({ visit, admin }: ChangeList, row: AnyRow, _list: string): Promise<object> {
  const cells: (string | object)[] = [];
  for (const column of admin.listDisplay())
    cells.push(display(await column.read(row, visit.context), column.field, LONGEST_CELL));
  return { row, cells, key: quoteKey(row.pk), name: nameOf(row), url: visit.url("change", admin.meta, row, { _list }) };
}

export async function listView(visit: Visit, admin: ModelAdmin): Promise<HttpResponse> {
  const list = await ChangeList.load(visit, admin);
  if (visit.request.method === "POST") return runAction(list);
  const { meta, options } = admin;
  const { params } = list;
  // Counting needs none of the columns' joins and annotations.
  const source = {
    count: (): Promise<number> => list.rows.count(),
    slice: (start: number, end: number): PromiseLike<AnyRow[]> => list.sorted(admin.listDisplay()).slice(start, end),
  };
  const page = await new Paginator<AnyRow>(source, { perPage: options.listPerPage ?? DEFAULT_PER_PAGE }).getPage(
    params.p,
  );
  const _list = new URLSearchParams(params).toString();
  const [rows, filters, actions] = [[] as object[], [] as object[], [] as object[]];
  for (const row of page) rows.push(await presentRow(list, row, _list));
  for (const filter of admin.listFilter()) filters.push(await filterMenu(list, filter));
  for (const action of admin.actions())
    if (await mayRun(visit, admin, action)) actions.push({ name: action.name, label: action.label });
  const labels = admin.searchFields()?.labels.map((label) => label.toLowerCase());
  const isNarrowed = Object.keys(params).some((name) => name !== "o" && name !== "p");
  const context = {
    rows,
    filters,
    actions,
    page,
    headings: headings(list),
    dates: await dateLinks(list),
    search: labels && { term: params.q ?? "", hint: `Search ${inWords(labels)}`, kept: keptInputs(list, "q") },
    count: countOf(page.paginator.count, meta),
    pages: pageLinks(page, (number) => list.url({ p: String(number) })),
    clearUrl: isNarrowed ? visit.url("list", meta, undefined, { o: params.o }) : undefined,
    addUrl: (await visit.may("add", meta)) ? visit.url("add", meta, undefined, { _list }) : undefined,
    exportUrl: options.csv === false ? undefined : list.url({}, "export"),
  };
  return renderPage(visit, "list", { title: capitalize(meta.verboseNamePlural), meta, context });
}

export async function exportView(visit: Visit, admin: ModelAdmin): Promise<HttpResponse> {
  const list = await ChangeList.load(visit, admin);
  if (admin.csv().length === 0) throw new Http404("This list has no export.");
  return csvResponse(list, list.rows);
}
