import { Q } from "../expressions/q.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Term } from "../meta/model-options.js";
import { didYouMean } from "../meta/names.js";
import { referencedFields } from "../query/standalone.js";
import { namesInConstraint } from "../validation/constraints.js";
import { error, type Problems, repeats } from "./problem.js";

/** Follows a path as far as it is made of relations. What follows a plain field is a transform. */
function* checkPath(meta: ModelMeta, option: string, term: Term): Problems {
  if (typeof term !== "string" || term === "?") return;
  let model: ModelMeta | undefined = meta;
  for (const name of term.replace(/^-/, "").split("__")) {
    if (!model) return;
    const member = model.findField(name);
    if (!member) {
      const message = `The ${option} of ${meta.label} has "${term}", which leads nowhere.`;
      return yield error("unknown_field", message, model.unknownField(name).message);
    }
    const label: string | undefined = member.reverse ? member.target.label : member.relation?.targetLabel;
    model = label === undefined ? undefined : meta.registry.find(label);
  }
}

function* checkColumns(meta: ModelMeta, subject: string, names: readonly string[]): Problems {
  const choices = meta.localFields.map((field) => field.name);
  for (const name of names) {
    if (meta.localFields.some((field) => field === meta.findField(name))) continue;
    const message = `${subject} of ${meta.label} names "${name}", which is not a column of its own table.`;
    yield error("unknown_field", message, `${didYouMean(name, choices)} Choose from: ${choices.join(", ")}.`.trim());
  }
}

export function* checkOptions(meta: ModelMeta): Problems {
  const { getLatestBy = [], permissions = [], defaultManagerName, managers = {} } = meta.options;
  for (const term of meta.ordering) yield* checkPath(meta, "ordering", term);
  for (const term of [getLatestBy].flat()) yield* checkPath(meta, "getLatestBy", term);
  for (const names of meta.uniqueTogether) yield* checkColumns(meta, "The uniqueTogether", names);
  for (const { name, fields, condition, include = [] } of meta.indexes) {
    const terms = [...fields, ...include, Q(condition ?? {})];
    const names = terms.flatMap((term) => (typeof term === "string" ? term.replace(/^-/, "") : referencedFields(term)));
    yield* checkColumns(meta, "An index", names);
    if (!name && (condition || fields.some((term) => typeof term !== "string"))) {
      yield error(
        "unnamed_index",
        `An index of ${meta.label} has a condition or an expression, and no name.`,
        "Name it.",
      );
    }
  }
  for (const constraint of meta.constraints) {
    yield* checkColumns(meta, `The constraint "${constraint.name}"`, namesInConstraint(constraint));
  }
  const builtIn = (meta.options.defaultPermissions ?? ["add", "change", "delete", "view"]).map(
    (action) => `${action}_${meta.name.toLowerCase()}`,
  );
  for (const [codename] of repeats([...builtIn, ...permissions.map(([name]) => name)], (name) => name)) {
    yield error("permission_clash", `${meta.label} has the permission "${codename}" twice.`, "Rename or remove one.");
  }
  const managerNames = [...new Set(["objects", ...Object.keys(managers)])];
  if (defaultManagerName !== undefined && !managerNames.includes(defaultManagerName)) {
    const message = `The defaultManagerName of ${meta.label} is "${defaultManagerName}", which is not one of its managers.`;
    yield error("unknown_manager", message, `Choose from: ${managerNames.join(", ")}.`);
  }
}

/** Names that must be unique in a whole database. */
export function* checkSharedNames(models: readonly ModelMeta[]): Problems {
  const tables = models.filter((meta) => meta.managed && !meta.proxy);
  for (const [first, again] of repeats(tables, (meta) => meta.dbTable.toLowerCase())) {
    const message = `${first.label} and ${again.label} both use the table "${again.dbTable}".`;
    yield error("table_clash", message, "Give one another dbTable, or make it a proxy or unmanaged.");
  }
  const named = tables.flatMap((meta) =>
    [...meta.indexes, ...meta.constraints].flatMap(({ name }) => (name ? { name, meta } : [])),
  );
  for (const [first, again] of repeats(named, ({ name }) => name)) {
    const message = `${first.meta.label} and ${again.meta.label} both have an index or constraint named "${again.name}".`;
    yield error(
      "constraint_clash",
      message,
      "Rename one. On an abstract model, put %(app_label)s_%(class)s in the name.",
    );
  }
}
