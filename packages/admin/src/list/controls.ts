// What the list's template shows around the rows.
import type { Link } from "../site/page.js";
import { pickerHtml } from "../editing/widgets.js";
import type { ChangeList } from "./change-list.js";
import type { Filter } from "./filters.js";

/** The list's other parameters, as hidden inputs of a form that sets one. */
export function keptInputs({ params }: ChangeList, except: string): { name: string; value: string }[] {
  return Object.entries(params).flatMap(([name, value]) => (name === except || name === "p" ? [] : { name, value }));
}

export function headings(list: ChangeList): (Link & { sort?: string })[] {
  return list.admin.listDisplay().map((column) => {
    const direction = list.descending ? "descending" : "ascending";
    const sort = column === list.sortedBy ? direction : undefined;
    const url = column.orderBy && list.url({ o: (sort === "ascending" ? "-" : "") + column.key });
    return { label: column.label, url, sort };
  });
}

export async function filterMenu(list: ChangeList, filter: Filter): Promise<object> {
  const { visit, admin, params } = list;
  const { param, title } = filter;
  const chosen = params[param] ?? "";
  const { choices, open } = await filter.offer(visit, chosen);
  const links = [["", "All"] as const, ...choices].map(([value, label]) => ({
    label,
    url: list.url({ [param]: value }),
    current: value === chosen,
  }));
  const menu = { title, links, chosen: chosen && (links.find((link) => link.current)?.label ?? chosen) };
  if (!open) return menu;
  const target = filter.targets?.(visit).model.meta;
  const searchable = target && (await visit.may("view", target));
  const url = searchable ? visit.url("autocomplete", admin.meta, undefined, { filter: param }) : undefined;
  const attrs = { "aria-label": title, placeholder: target ? "Key" : "Exact value", required: true };
  return {
    ...menu,
    input: pickerHtml({ name: param, url, attrs, chosen: [], many: false }),
    kept: keptInputs(list, param),
  };
}

export async function dateLinks(list: ChangeList): Promise<{ trail: Link[]; next: Link[] } | undefined> {
  const hierarchy = list.admin.dateHierarchy();
  if (!hierarchy) return undefined;
  const period = list.params[hierarchy.param] ?? "";
  const { trail, next } = await hierarchy.steps(list.rows, period);
  const link = ({ value, label }: { value: string; label: string }): Link => ({
    label,
    url: list.url({ [hierarchy.param]: value }),
    current: value === period,
  });
  return { trail: [{ value: "", label: "All dates" }, ...trail].map(link), next: next.map(link) };
}
