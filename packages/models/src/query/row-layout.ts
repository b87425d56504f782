import { FieldError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { didYouMean } from "../meta/names.js";
import type { Relation } from "../meta/relation.js";
import { filteredTable } from "./filtered-join.js";
import { namedMember, stepsAlong } from "./paths.js";
import type { Query, Selected } from "./query.js";
import type { Table } from "./tables.js";

/** How deep `selectRelated()` goes when it is given no paths. */
const DEFAULT_DEPTH = 5;

/** Where one model's fields are among the selected columns, and the related rows that come with it. */
export interface RowLayout {
  readonly meta: ModelMeta;
  readonly fields: readonly ModelField[];
  readonly offset: number;
  readonly related: readonly RelatedLayout[];
}

export interface RelatedLayout extends RowLayout {
  /** A relation, or the name of a `FilteredRelation`. */
  readonly via: Relation | string;
}

type Paths = readonly (readonly string[])[];

const split = (paths: readonly string[]): Paths => paths.map((path) => path.split("__"));
const heads = (paths: Paths): string[] => [...new Set(paths.map(([head]) => head!))];
const below = (paths: Paths, name: string): Paths =>
  paths.filter((path) => path[0] === name && path.length > 1).map((path) => path.slice(1));

function toOneRelation(meta: ModelMeta, name: string): Relation {
  const relation = meta.findField(name)?.relation;
  if (relation && !relation.many && relation.name === name) return relation;
  const choices = meta.memberNames.filter((choice) => meta.getField(choice).relation?.many === false);
  const advice = relation?.many ? " It leads to many rows, so use prefetchRelated()." : didYouMean(name, choices);
  throw new FieldError(
    `selectRelated() cannot follow "${name}" on ${meta.name}.${advice} Choices: ${choices.join(", ") || "none"}.`,
  );
}

function checkLoading(meta: ModelMeta, [name, ...rest]: readonly string[]): void {
  const { relation } = namedMember(meta, name!);
  if (rest.length === 0) return;
  if (!relation) throw new FieldError(`${meta.name}.${name} is not a relation, so it has no field "${rest[0]}".`);
  checkLoading(relation.target, rest);
}

function loadedFields(meta: ModelMeta, mode: "only" | "defer", paths: Paths): ModelField[] {
  const named = heads(mode === "only" ? paths : paths.filter((path) => path.length === 1));
  const members = named.map((name) => meta.findField(name));
  return meta.concreteFields.filter(
    (field) => paths.length === 0 || field.primaryKey || members.includes(field) === (mode === "only"),
  );
}

/** Selects the columns of a model's rows, with those of `selectRelated()` and then the annotations. */
export function layOutRows(query: Query, withRelated: boolean): { columns: Selected[]; layout: RowLayout } {
  const { scope, loading } = query;
  const columns: Selected[] = [];

  function layOut(meta: ModelMeta, table: Table, wanted: Paths | number, chosen: Paths, back?: ModelField): RowLayout {
    const fields = loadedFields(meta, loading.mode, chosen);
    if (back && !fields.includes(back)) fields.push(back);
    const offset = columns.length;
    for (const field of fields) columns.push({ name: field.attname, term: scope.field(table, meta, field) });
    const required = fields.filter((field) => field.relation && !field.null && !field.options.parentLink);
    const names = typeof wanted !== "number" ? heads(wanted) : wanted > 0 ? required.map(({ name }) => name) : [];

    const related = names.map((name): RelatedLayout => {
      const further = typeof wanted === "number" ? wanted - 1 : below(wanted, name);
      if (table === query.tables.root && query.filteredJoins.has(name)) {
        const [{ target }, joined] = filteredTable(name, scope);
        return { ...layOut(target, joined, further, below(chosen, name)), via: name };
      }
      const via = toOneRelation(meta, name);
      if (!via.reverse && !fields.includes(via.field)) {
        throw new FieldError(`${meta.name}.${name} is deferred, and selectRelated() needs it. Load it too.`);
      }
      const joined = scope.join(table, stepsAlong(meta, via));
      return { ...layOut(via.target, joined, further, below(chosen, name), via.reverse ? via.field : undefined), via };
    });
    return { meta, fields, offset, related };
  }

  const chosen = split(loading.paths);
  for (const path of chosen) if (!query.filteredJoins.has(path[0]!)) checkLoading(query.meta, path);
  const wanted = !withRelated ? 0 : query.related === true ? DEFAULT_DEPTH : split(query.related);
  const layout = layOut(query.meta, query.tables.root, wanted, chosen);
  return { columns: [...columns, ...query.selectedAnnotations], layout };
}

/** What a query selects when it is a part of another statement. */
export function ownColumns(query: Query): Selected[] {
  return query.projection?.columns ?? layOutRows(query, false).columns;
}
