import { alterModel, createModel, deleteModel, renameModel } from "../operations/models.js";
import { appOf, type ModelState, nameOf, type ProjectState } from "../state/project-state.js";
import { applyFieldRenames, type Change, change, fieldChanges, optionChanges } from "./changes.js";
import type { Questioner } from "./questioner.js";
import { findFieldRenames, findModelRenames, linkTables, tableName } from "./renames.js";
import { type Scheduled, Scheduler } from "./schedule.js";

/** The models of `state` that `other` lacks, each after those that it needs, as far as circles allow. */
function missingFrom(other: ProjectState, state: ProjectState): ModelState[] {
  const [seen, ordered] = [new Set<string>(), [] as ModelState[]];
  const visit = (label: string): void => {
    const model = state.models.get(label);
    if (!model || other.models.has(label) || seen.has(label)) return;
    seen.add(label);
    state.references(model).forEach(visit);
    ordered.push(model);
  };
  [...state.models.keys()].forEach(visit);
  return ordered;
}

function hasLinksIn(state: ProjectState, table: string): boolean {
  return [...state.models.values()].some((model) => linkTables(model).includes(table));
}

/** A through model that takes over a table of links is made beside it, and gets the name once the links have moved. */
function creation(model: ModelState, state: ProjectState): Change[] {
  const { label, fields, options } = model;
  if (!hasLinksIn(state, tableName(model)))
    return [change(label, "create", createModel(nameOf(label), fields, options))];
  return [
    change(label, "create", createModel(nameOf(label), fields, { ...options, dbTable: `${tableName(model)}_new` })),
    change(label, "tighten", alterModel(nameOf(label), { dbTable: options.dbTable ?? null })),
  ];
}

/** Likewise, one that gives its table back steps aside first. */
function deletion(model: ModelState, target: ProjectState): Change[] {
  const { label } = model;
  const aside = change(label, "rename", alterModel(nameOf(label), { dbTable: `${tableName(model)}_old` }));
  return [
    ...(hasLinksIn(target, tableName(model)) ? [aside] : []),
    change(label, "delete", deleteModel(nameOf(label))),
  ];
}

/** The steps from one state to another, in an order that works. */
export async function detectChanges(
  from: ProjectState,
  to: ProjectState,
  questioner: Questioner,
  concurrently = false,
): Promise<Scheduled[]> {
  const scheduler = new Scheduler(from);
  const oldLabels = new Map<string, string>();
  for (const [old, label] of await findModelRenames(from, to, questioner)) {
    const { dbTable } = to.get(label).options;
    if (dbTable !== undefined && dbTable !== from.get(old).options.dbTable) {
      scheduler.take(change(old, "rename", alterModel(nameOf(old), { dbTable })));
    }
    scheduler.take(
      change(label, "rename", renameModel(appOf(old) === appOf(label) ? nameOf(old) : old, nameOf(label))),
    );
    oldLabels.set(label, old);
  }

  const { state } = scheduler;
  const kept = [...to.models.values()].filter((model) => state.models.has(model.label));
  const fieldRenames = new Map<string, Map<string, string>>();
  let renamed = state;
  for (const wanted of kept) {
    const { label } = wanted;
    const renames = await findFieldRenames(state.get(label), wanted, oldLabels.get(label) ?? label, questioner);
    fieldRenames.set(label, renames);
    renamed = applyFieldRenames(renamed, label, renames);
  }

  const changes = missingFrom(state, to).flatMap((model) => creation(model, state));
  for (const wanted of kept) {
    const { label } = wanted;
    const versions = { old: state.get(label), renamed: renamed.get(label), wanted, renames: fieldRenames.get(label)! };
    changes.push(...optionChanges(versions, concurrently), ...(await fieldChanges(versions, to, questioner)));
  }
  for (const model of missingFrom(to, state).reverse()) changes.push(...deletion(model, to));
  scheduler.schedule(changes);
  return scheduler.done;
}
