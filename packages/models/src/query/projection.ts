import { FieldError, ValueError } from "../errors.js";
import type { Expression } from "../expressions/expression.js";
import { FILTERED_RELATION } from "../expressions/filtered-relation.js";
import { startGrouping } from "./grouping.js";
import type { Query, RowForm, Selected } from "./query.js";
import { contains } from "./term.js";

export type Annotations = readonly (readonly [name: string, expression: Expression])[];

function checkFree(query: Query, name: string): void {
  const { projection, annotations, meta } = query;
  const taken = projection
    ? projection.columns.some((column) => column.name === name) && !annotations.has(name)
    : (name !== "pk" && meta.findField(name)) || meta.accessors.has(name);
  if (taken) throw new ValueError(`${meta.name} already has a field "${name}". Give the annotation another name.`);
}

export function annotate(query: Query, annotations: Annotations, select: boolean): void {
  let aggregated = false;
  for (const [name, expression] of annotations) {
    checkFree(query, name);
    if (expression.operation === FILTERED_RELATION) {
      query.filteredJoins.set(name, { path: expression.settings!.path as string, condition: expression.operands[0] });
      continue;
    }
    const term = query.scope.resolve(expression);
    aggregated ||= contains(term, "aggregate");
    query.annotations.set(name, term);
    for (const names of [query.aliases, query.unselected]) names[select ? "delete" : "add"](name);
    if (select && query.projection) {
      query.projection.columns = [...query.projection.columns.filter((column) => column.name !== name), { name, term }];
    }
  }
  if (aggregated) startGrouping(query);
}

/** Chooses the columns of `values()`. An expression among them has no name. */
export function project(query: Query, items: readonly (string | Expression)[], form: RowForm): void {
  const { scope, meta, annotations } = query;
  const everything = [
    ...meta.concreteFields.map(({ attname }) => attname),
    ...query.selectedAnnotations.map(({ name }) => name),
  ];
  const columns = (items.length > 0 ? items : everything).map((item, index): Selected => {
    if (typeof item !== "string") return { name: `${item.call.name}${index}`, term: scope.resolve(item) };
    if (query.aliases.has(item))
      throw new FieldError(`"${item}" is an alias(), which cannot be selected. Use annotate().`);
    return { name: item, term: scope.reference(item) };
  });
  const aggregated = columns.some(({ term }, index) => typeof items[index] === "object" && contains(term, "aggregate"));
  if (aggregated) startGrouping(query);
  query.projection = { columns, form };
  for (const name of annotations.keys()) {
    query.unselected[columns.some((column) => column.name === name) ? "delete" : "add"](name);
  }
}
