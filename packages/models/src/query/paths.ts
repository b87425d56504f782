import { FieldDoesNotExist } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { Member, ModelMeta } from "../meta/model-meta.js";
import type { JoinStep, Relation } from "../meta/relation.js";

/** Where a list of names leads. */
export interface Path {
  /** The joins that reach `column`, without any that a foreign key's own value makes needless. */
  readonly steps: readonly JoinStep[];
  readonly column: ModelField;
  /** Set when the last name is a relation, whose key `column` is. */
  readonly relation: Relation | undefined;
  /** The last name that is a field or relation. */
  readonly name: string;
  /** The names after it: transforms and a lookup. */
  readonly rest: readonly string[];
}

/** The joins from a model's table to that of a relation's target. */
export function stepsAlong(meta: ModelMeta, relation: Relation): JoinStep[] {
  return [...meta.stepsTo(relation.steps[0]!.from.meta), ...relation.steps];
}

/** The field of a relation's target that a lookup on the relation compares with. */
export function keyOf(relation: Relation): ModelField {
  return relation.through?.target.targetField ?? (relation.reverse ? relation.target.pk : relation.field.targetField);
}

/** Drops the last joins while the column that they fetch is already known from a foreign key. */
export function trim(steps: readonly JoinStep[], column: ModelField): Pick<Path, "steps" | "column"> {
  const last = steps.at(-1);
  return last?.direct && last.to === column ? trim(steps.slice(0, -1), last.from) : { steps, column };
}

export function tracePath(start: ModelMeta, names: readonly string[]): Path {
  const steps: JoinStep[] = [];
  let meta = start;
  let member = meta.getField(names[0]!);
  let used = 1;
  for (; member.relation; used++) {
    steps.push(...stepsAlong(meta, member.relation));
    meta = member.relation.target;
    const next = used < names.length ? meta.findField(names[used]!) : undefined;
    if (!next) break;
    member = next;
  }
  const { relation } = member;
  const column = relation ? keyOf(relation) : (member as ModelField);
  steps.push(...meta.stepsTo(column.meta));
  return { ...trim(steps, column), relation, name: names[used - 1]!, rest: names.slice(used) };
}

/** A member that is named by itself, rather than in a lookup. */
export function namedMember(meta: ModelMeta, name: string): Member {
  const member = meta.findField(name);
  if (member) return member;
  throw new FieldDoesNotExist(meta.unknownField(name).message);
}
