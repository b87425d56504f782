import { addField, alterField, removeField, renameField } from "../operations/fields.js";
import { addConstraint, addIndex, removeConstraint, removeIndex } from "../operations/indexes.js";
import { alterModel } from "../operations/models.js";
import { type Operation, type Step, stepOf } from "../operations/operation.js";
import { STATE_OPTIONS } from "../state/from-models.js";
import {
  appOf,
  isManyToMany,
  isPrimaryKey,
  type ModelState,
  nameOf,
  type ProjectState,
} from "../state/project-state.js";
import { render } from "../state/render.js";
import { fingerprint } from "../writer/to-source.js";
import { askFill } from "./ask-fill.js";
import type { Questioner } from "./questioner.js";

/** The preferred order. The scheduler departs from it where a step would leave the models broken. */
export const PHASES = [
  "loosen",
  "rename",
  "remove",
  "create",
  "reshape",
  "add",
  "demote",
  "tighten",
  "delete",
  "concurrent",
] as const;

export interface Change {
  readonly label: string;
  readonly phase: (typeof PHASES)[number];
  readonly step: Step;
}

export function change(label: string, phase: Change["phase"], made: Operation): Change {
  return { label, phase, step: stepOf(made) };
}

export function same(first: unknown, second: unknown): boolean {
  return first === second || fingerprint(first) === fingerprint(second);
}

/** One model at three points: as it is, with its fields renamed, and as it is to be. */
export interface Versions {
  readonly old: ModelState;
  readonly renamed: ModelState;
  readonly wanted: ModelState;
  readonly renames: ReadonlyMap<string, string>;
}

export function applyFieldRenames(state: ProjectState, label: string, renames: Versions["renames"]): ProjectState {
  const steps = [...renames].map(([from, to]) => stepOf(renameField(nameOf(label), from, to)));
  return steps.reduce((current, step) => step.changeState(current, appOf(label)), state);
}

/** Indexes, constraints and other options. */
export function optionChanges({ old, renamed, wanted }: Versions, concurrently: boolean): Change[] {
  const { label } = wanted;
  const model = nameOf(label);
  const has = (list: readonly unknown[] | undefined, entry: unknown): boolean =>
    !!list?.some((other) => same(other, entry));
  const stays = (key: "indexes" | "constraints" | "uniqueTogether", index: number): boolean =>
    has(wanted.options[key], renamed.options[key]![index]);
  const { indexes = [], constraints = [], uniqueTogether = [] } = old.options;
  const [late, how] = concurrently ? (["concurrent", { concurrently }] as const) : (["tighten", {}] as const);
  const changes = [
    ...indexes
      .filter((_, at) => !stays("indexes", at))
      .map((each) => change(label, "loosen", removeIndex(model, each.name ?? each))),
    ...constraints
      .filter((_, at) => !stays("constraints", at))
      .map(({ name }) => change(label, "loosen", removeConstraint(model, name))),
  ];
  const keptSets = uniqueTogether.filter((_, at) => stays("uniqueTogether", at));
  if (keptSets.length < uniqueTogether.length)
    changes.push(change(label, "loosen", alterModel(model, { uniqueTogether: keptSets })));
  if (wanted.options.uniqueTogether?.some((names) => !has(renamed.options.uniqueTogether, names))) {
    changes.push(change(label, "tighten", alterModel(model, { uniqueTogether: wanted.options.uniqueTogether })));
  }
  for (const index of wanted.options.indexes ?? []) {
    if (!has(renamed.options.indexes, index)) changes.push(change(label, late, addIndex(model, index, how)));
  }
  for (const each of (wanted.options.constraints ?? []).filter((entry) => !has(renamed.options.constraints, entry))) {
    changes.push(
      "unique" in each
        ? change(label, late, addConstraint(model, each, how))
        : change(label, "tighten", addConstraint(model, each)),
    );
  }
  const others = STATE_OPTIONS.filter(
    (key) =>
      !["indexes", "constraints", "uniqueTogether"].includes(key) && !same(renamed.options[key], wanted.options[key]),
  );
  if (others.length > 0) {
    changes.push(
      change(
        label,
        "reshape",
        alterModel(model, Object.fromEntries(others.map((key) => [key, wanted.options[key] ?? null]))),
      ),
    );
  }
  return changes;
}

export async function fieldChanges(
  versions: Versions,
  target: ProjectState,
  questioner: Questioner,
): Promise<Change[]> {
  const { renamed, wanted, renames } = versions;
  const { label } = wanted;
  const model = nameOf(label);
  const changes: Change[] = [];
  const altered = new Set<string>();
  for (const [from, to] of renames) {
    // With the column's name pinned first, a field that keeps its column is renamed without touching the table.
    const field = wanted.fields[to]!;
    const pinned =
      "dbColumn" in field.options &&
      !same(renamed.fields[to], field) &&
      renamed.fields[to]!.options.null === field.options.null;
    if (pinned) changes.push(change(label, "rename", alterField(model, from, field)));
    if (pinned) altered.add(to);
    changes.push(change(label, "rename", renameField(model, from, to)));
  }
  const survives = (name: string): boolean =>
    [renamed, wanted].every(({ fields }) => Object.hasOwn(fields, name)) &&
    isManyToMany(renamed.fields[name]!) === isManyToMany(wanted.fields[name]!);
  // The old primary key goes after the new one has come, so that foreign keys move straight from one to the other.
  for (const [name, field] of Object.entries(renamed.fields).filter(([each]) => !survives(each))) {
    changes.push(change(label, isPrimaryKey(field) ? "demote" : "remove", removeField(model, name)));
  }
  for (const [name, field] of Object.entries(wanted.fields)) {
    const old = survives(name) ? renamed.fields[name] : undefined;
    if (altered.has(name) || same(old, field)) continue;
    const bound = render(target, [label]).get(label).field(name);
    const wasImplied = !old && isImplied(renamed, bound.column);
    const mayLackValues = old ? !!old.options.null && !bound.null : !wasImplied && !renamed.options.proxy;
    const fill = mayLackValues ? await askFill(bound, questioner) : {};
    // A link to a parent comes before the parent, which would otherwise bring an empty link of its own.
    const phase = bound.options.parentLink ? "create" : isPrimaryKey(old) && !isPrimaryKey(field) ? "demote" : "add";
    changes.push(change(label, phase, old ? alterField(model, name, field, fill) : addField(model, name, field, fill)));
  }
  return changes;
}

/** Whether the model has a column without declaring it: its `id`, or the link to a parent. */
function isImplied({ fields, options: { bases = [] } }: ModelState, column: string): boolean {
  if (bases.length === 0) return column === "id" && !Object.values(fields).some(isPrimaryKey);
  return bases.some((base) => column === `${nameOf(base).toLowerCase()}_ptr_id`);
}
