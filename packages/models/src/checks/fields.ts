import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { error, type Problems, repeats } from "./problem.js";

const DATED = ["date", "dateTime"];
const INTEGERS = ["smallInteger", "integer", "bigInteger"];
/** The options that name another field of the model, and the kinds of column that it may have. */
const SIBLING_OPTIONS = {
  uniqueForDate: DATED,
  uniqueForMonth: DATED,
  uniqueForYear: DATED,
  widthField: INTEGERS,
  heightField: INTEGERS,
};

/** Whether a name could not be told apart from a path. */
export function breaksPaths(name: string): boolean {
  return name.includes("__") || name.endsWith("_");
}

function* checkField(field: ModelField): Problems {
  const { label, meta } = field;
  if (breaksPaths(field.name)) {
    const hint = "Rename it, since __ separates the parts of a lookup. dbColumn keeps the column's name.";
    yield error("invalid_name", `The name of ${label} contains __ or ends with _.`, hint);
  }
  if (field.primaryKey && field.null) {
    yield error("null_primary_key", `${label} is a primary key that allows null.`, "Remove null: true.");
  }
  for (const [option, kinds] of Object.entries(SIBLING_OPTIONS)) {
    const name: unknown = Reflect.get(field.options, option);
    const fitting = meta.concreteFields.filter((each) => !each.relation && kinds.includes(each.storage.kind));
    if (typeof name !== "string" || fitting.some((each) => each.name === name)) continue;
    const hint = `Name a field of the right type: ${fitting.map((each) => each.name).join(", ") || "add one first"}.`;
    yield error("unknown_field", `The ${option} of ${label} is "${name}", which is not a field that it can use.`, hint);
  }
  const { prototype } = meta.model;
  if (meta.model !== meta.classes.base && Object.hasOwn(prototype, field.name)) {
    yield error("member_clash", `${label} is hidden by a method or getter of the same name.`, "Rename one of them.");
  }
}

export function* checkFields(meta: ModelMeta): Problems {
  if (meta.proxy) return;
  for (const field of [...meta.localFields, ...meta.localManyToMany]) yield* checkField(field);
  const byTable = meta.lineage.flatMap((table) => [...table.localFields, ...table.localManyToMany]);
  for (const [first, again] of repeats(byTable, (field) => [field.name, field.attname])) {
    if (first.meta === meta) {
      yield error(
        "field_clash",
        `${again.label} and ${first.label} both need the same property.`,
        "Rename one of them.",
      );
    } else if (again.meta === meta) {
      const hint = `Rename it. A field can be replaced only when it comes from an abstract model.`;
      yield error("hidden_field", `${again.label} hides ${first.label}, which it inherits.`, hint);
    } else if (!again.meta.lineage.includes(first.meta)) {
      const hint =
        "Rename one of them. If they are automatic keys, declare a primary key with another name on one parent.";
      yield error("hidden_field", `${meta.label} inherits both ${first.label} and ${again.label}.`, hint);
    }
  }
  for (const [first, again] of repeats(meta.localFields, (field) => field.column.toLowerCase())) {
    const message = `${first.label} and ${again.label} both use the column "${again.column}".`;
    yield error("column_clash", message, "Give one of them another dbColumn.");
  }
  const keys = meta.localFields.filter((field) => field.primaryKey).map((field) => field.name);
  if (keys.length > 1) {
    const hint = "Keep primaryKey: true on one, and use uniqueTogether for the rest.";
    yield error("several_primary_keys", `${meta.label} has several primary keys: ${keys.join(", ")}.`, hint);
  }
}
