import { MigrationError, reasonOf } from "../errors.js";
import { addField, removeField } from "../operations/fields.js";
import { alterModel, createModel } from "../operations/models.js";
import { tidyOptions } from "../state/from-models.js";
import { appOf, isPrimaryKey, type ModelState, nameOf, type ProjectState, targetsOf } from "../state/project-state.js";
import { type Change, change, optionChanges, PHASES } from "./changes.js";
import { assertValid } from "./validate.js";

/** A change with its place in an order that works. */
export interface Scheduled extends Change {
  readonly before: ProjectState;
  readonly after: ProjectState;
}

/** The relations of a model that can be added after it, or removed before it. */
function looseRelations({ label, fields }: ModelState, test: (target: string) => boolean): string[] {
  return Object.keys(fields).filter((name) => {
    const field = fields[name]!;
    const essential = isPrimaryKey(field) || ("parentLink" in field.options && field.options.parentLink);
    return !essential && targetsOf(field).some((target) => target !== label && test(target));
  });
}

/** Creates a model without the relations that cannot be made yet, and adds them later. */
function splitCreation(model: ModelState, late: readonly string[]): Change[] {
  const { label, fields, options } = model;
  const early = {
    label,
    fields: Object.fromEntries(Object.entries(fields).filter(([name]) => !late.includes(name))),
    options: tidyOptions({ ...options, indexes: null, constraints: null, uniqueTogether: null }),
  };
  return [
    change(label, "create", createModel(nameOf(label), early.fields, early.options)),
    ...late.map((name) => change(label, "add", addField(nameOf(label), name, fields[name]!))),
    ...optionChanges({ old: early, renamed: early, wanted: model, renames: new Map() }, false),
  ];
}

/** Puts changes in an order in which the models are sound after every step, breaking circles where it must. */
export class Scheduler {
  readonly done: Scheduled[] = [];
  #pending: Change[] = [];
  #firstError: unknown;

  constructor(public state: ProjectState) {}

  /** Takes a change as it is, next. */
  take(next: Change, after = next.step.changeState(this.state, appOf(next.label))): void {
    this.done.push({ ...next, before: this.state, after });
    this.state = after;
  }

  schedule(changes: readonly Change[]): void {
    this.#pending = [...changes];
    while (this.#pending.length > 0) {
      this.#pending.sort((first, second) => PHASES.indexOf(first.phase) - PHASES.indexOf(second.phase));
      this.#firstError = undefined;
      if (this.#pending.some((each) => this.#advance(each)) || this.#detach()) continue;
      if (this.#pending.some((each) => this.#tryTaking(each, [each], false))) continue;
      const { step, label } = this.#pending[0]!;
      const message = `No migration can be made for "${step.description}" in ${appOf(label)}: ${reasonOf(this.#firstError)}`;
      throw new MigrationError("invalid_models", message, { cause: this.#firstError });
    }
  }

  #advance(next: Change): boolean {
    if (this.#tryTaking(next, [next], true)) return true;
    // Once every new model has been tried whole, one of them has to give way.
    const creations = this.#pending.filter(({ step }) => step.call?.name === "createModel");
    return next === creations.at(-1) && creations.some((each) => this.#split(each));
  }

  /** Puts `parts` in the place of a pending change, if the first of them can be taken now. */
  #tryTaking(pending: Change, [first, ...rest]: readonly Change[], strict: boolean): boolean {
    let after: ProjectState;
    try {
      after = first!.step.changeState(this.state, appOf(first!.label));
      assertValid(this.state, after, strict);
    } catch (error) {
      this.#firstError ??= error;
      return false;
    }
    this.take(first!, after);
    this.#pending = [...this.#pending.filter((each) => each !== pending), ...rest];
    return true;
  }

  #split(creation: Change): boolean {
    const { label, step } = creation;
    const model = step.changeState(this.state, appOf(label)).get(label);
    const tests = [(target: string): boolean => !this.state.models.has(target), (): boolean => true];
    return tests.some((test) => {
      const late = looseRelations(model, test);
      return late.length > 0 && this.#tryTaking(creation, splitCreation(model, late), true);
    });
  }

  /** Takes from a model that is to be deleted something that holds up the rest. */
  #detach(): boolean {
    return this.#pending
      .filter(({ phase }) => phase === "delete")
      .some((deletion) => {
        const { label } = deletion;
        const model = this.state.get(label);
        const relations = looseRelations(model, () => true);
        const lists = (["uniqueTogether", "indexes", "constraints"] as const).filter((key) => model.options[key]);
        const loosen =
          lists.length > 0 ? [alterModel(nameOf(label), Object.fromEntries(lists.map((key) => [key, null])))] : [];
        const options = [...relations.map((name) => removeField(nameOf(label), name)), ...loosen];
        return options.some((made) => this.#tryTaking(deletion, [change(label, "remove", made), deletion], true));
      });
  }
}
