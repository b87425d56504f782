import { ModelError, ValueError } from "../errors.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { didYouMean } from "../meta/names.js";
import type { ForwardRelation, ReverseRelation } from "../meta/relation-sides.js";
import { BaseModel } from "../model/base-model.js";
import { breaksPaths } from "./fields.js";
import { error, type Problems } from "./problem.js";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** The message of the error that resolving something lazily would throw later. */
export function failureOf(resolve: () => unknown): string | undefined {
  try {
    resolve();
    return undefined;
  } catch (failure) {
    if (failure instanceof ModelError || failure instanceof ValueError) return failure.message;
    throw failure;
  }
}

function* checkReverseNames(reverse: ReverseRelation): Problems {
  const { field, source, accessor, name, hidden } = reverse;
  const hint = `Give ${field.label} another relatedName, or "+" for none. On an abstract model, put %(class)s in it.`;
  if ((!hidden && !IDENTIFIER.test(accessor)) || (!name.startsWith("+") && breaksPaths(name))) {
    const message = `The reverse name of ${field.label} must be an identifier that has no __ and does not end with _.`;
    yield error("invalid_name", message, hint);
  }
  const others = source.reverseRelations.filter((other) => other !== reverse);
  const ownField = (wanted: string): string | undefined =>
    source.fields.find((each) => each.name === wanted || each.attname === wanted)?.label;
  const reverseOf = (other?: ReverseRelation): string | undefined =>
    other && `the reverse side of ${other.field.label}`;
  const { prototype } = source.model;
  const isMember =
    accessor in BaseModel.prototype || (source.model !== source.classes.base && Object.hasOwn(prototype, accessor));

  const accessorClash =
    ownField(accessor) ??
    reverseOf(others.find((other) => other.accessor === accessor)) ??
    (isMember ? "a method or getter of that name" : undefined);
  const nameClash = ownField(name) ?? reverseOf(others.find((other) => other.name === name));
  if (accessorClash) {
    yield error(
      "reverse_clash",
      `${field.label} adds ${source.name}.${accessor}, which clashes with ${accessorClash}.`,
      hint,
    );
  } else if (nameClash) {
    const message = `${field.label} adds "${name}" to the lookups of ${source.name}, which clashes with ${nameClash}.`;
    yield error("reverse_clash", message, `Give ${field.label} another relatedQueryName or relatedName.`);
  }
}

function* checkKey({ field, target }: ForwardRelation): Problems {
  const { label, options } = field;
  if (options.onDelete === "setNull" && !field.null) {
    yield error("invalid_delete_rule", `${label} is set to null on delete, but cannot be null.`, "Add null: true.");
  }
  if (options.onDelete === "setDefault" && !field.hasDefault) {
    yield error("invalid_delete_rule", `${label} is set to its default on delete, but has none.`, "Add a default.");
  }
  const failure = failureOf(() => field.targetField);
  if (failure) return yield error("invalid_to_field", `${label} has no field to point at.`, failure);
  const { name, unique } = field.targetField;
  const sets = [
    ...target.uniqueTogether,
    ...target.constraints.map((each) => ("unique" in each && !each.condition ? each.unique : [])),
  ];
  if (!unique && !sets.some((set) => set.length === 1 && set[0] === name)) {
    const message = `${label} points at ${field.targetField.label}, which is not unique.`;
    yield error("invalid_to_field", message, "Give that field unique: true.");
  }
}

function* checkManyToMany(relation: ForwardRelation): Problems {
  const { field, source, target } = relation;
  const failure = failureOf(() => relation.through);
  if (failure) yield error("invalid_through", `${field.label} cannot use its through model.`, failure);
  if (relation.symmetrical && source.concrete !== target.concrete) {
    const message = `${field.label} is symmetrical, but does not lead to its own model.`;
    yield error("invalid_symmetry", message, "Remove symmetrical: true.");
  }
}

export function* checkRelations(meta: ModelMeta): Problems {
  const { registry } = meta;
  for (const { relation, label } of [...meta.localFields, ...meta.localManyToMany]) {
    if (!relation) continue;
    if (!registry.find(relation.targetLabel)) {
      const guess = didYouMean(
        relation.targetLabel,
        registry.models.map((model) => model.label),
      );
      const hint = `${guess} Check the label, that the model is not abstract, and that its app is installed.`.trim();
      yield error("unknown_target", `${label} points at "${relation.targetLabel}", which is not a known model.`, hint);
      continue;
    }
    yield* relation.many ? checkManyToMany(relation) : checkKey(relation);
    yield* checkReverseNames(relation.opposite);
  }
}
