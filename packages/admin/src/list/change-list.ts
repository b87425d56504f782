import { BadRequest } from "@quintette/http";
import type { AnyQuerySet } from "@quintette/models";
import type { ModelAdmin } from "../site/model-admin.js";
import type { Visit } from "../site/visit.js";
import { type Column, withColumns } from "../values/columns.js";
import { shorten } from "../values/words.js";

function refuse(what: string, given: string, choices: readonly string[]): BadRequest {
  return new BadRequest(`This list has no ${what} "${shorten(given, 100)}". It has: ${choices.join(", ") || "none"}.`);
}

/** The rows that a list's query string asks for. Only what the options declare can be asked. */
export class ChangeList {
  private constructor(
    readonly visit: Visit,
    readonly admin: ModelAdmin,
    readonly params: Readonly<Record<string, string>>,
    readonly rows: AnyQuerySet,
    readonly sortedBy: Column | undefined,
  ) {}

  static async load(visit: Visit, admin: ModelAdmin): Promise<ChangeList> {
    await visit.require("view", admin.meta);
    const [search, filters, hierarchy] = [admin.searchFields(), admin.listFilter(), admin.dateHierarchy()];
    const known = ["o", "p", search && "q", hierarchy?.param, ...filters.map(({ param }) => param)].filter(
      (param) => param !== undefined,
    );
    const given = [...visit.request.query].filter(([, value]) => value !== "");
    for (const [name] of given) if (!known.includes(name)) throw refuse("parameter", name, known);
    const params = Object.assign(Object.create(null) as Record<string, string>, Object.fromEntries(given));

    let rows = visit.rows(admin.meta);
    for (const filter of filters) {
      if (params[filter.param]) rows = (await filter.narrow(visit, params[filter.param]!))(rows);
    }
    if (hierarchy && params[hierarchy.param]) rows = hierarchy.apply(rows, params[hierarchy.param]!);
    if (search && params.q) rows = search.apply(rows, params.q);

    const sortable = admin.listDisplay().filter((column) => column.orderBy);
    const sortedBy = sortable.find(({ key }) => key === params.o?.replace(/^-/, ""));
    if (params.o && !sortedBy)
      throw refuse(
        "sortable column",
        params.o,
        sortable.map(({ key }) => key),
      );
    return new ChangeList(visit, admin, params, rows, sortedBy);
  }

  get descending(): boolean {
    return this.params.o?.startsWith("-") ?? false;
  }

  /** Some of its rows, in an order with no ties, and with what the columns need. */
  sorted(columns: readonly Column[], rows: AnyQuerySet = this.rows): AnyQuerySet {
    const { admin, sortedBy } = this;
    const terms = sortedBy ? [(this.descending ? "-" : "") + sortedBy.orderBy!] : admin.ordering();
    const hasKey = terms.some(
      (term) => typeof term === "string" && ["pk", admin.meta.pk.name].includes(term.replace(/^-/, "")),
    );
    const needed = sortedBy && !columns.includes(sortedBy) ? [...columns, sortedBy] : columns;
    return withColumns(rows, needed).orderBy(...terms, ...(hasKey ? [] : ["-pk"]));
  }

  /** This list's address with some parameters changed, from its first page. */
  url(changes: Record<string, string | undefined> = {}, route = "list"): string {
    return this.visit.url(route, this.admin.meta, undefined, { ...this.params, p: undefined, ...changes });
  }
}
