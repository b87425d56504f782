import { type Constraint, type IndexOptions, snakeCase } from "@quintette/models/registry";
import { MigrationError } from "../errors.js";
import { tidyOptions } from "../state/from-models.js";
import { type ProjectState, qualify } from "../state/project-state.js";
import { fingerprint } from "../writer/to-source.js";
import { callOf, type Operation, operation } from "./operation.js";

export interface ConcurrentOptions {
  /** On PostgreSQL, lets writes go on meanwhile. The migration needs `atomic: false`. Other databases ignore it. */
  readonly concurrently?: boolean;
}

type Entry = IndexOptions | Constraint;

function titleOf(entry: Entry | string): string {
  if (typeof entry === "string") return entry;
  return entry.name ?? `(${(entry as IndexOptions).fields.filter((term) => typeof term === "string").join(", ")})`;
}

function change(
  verb: "add" | "remove",
  noun: "Index" | "Constraint",
  model: string,
  entry: Entry | string,
  options: ConcurrentOptions,
): Operation {
  const [list, title] = [noun === "Index" ? "indexes" : "constraints", titleOf(entry)] as const;
  const name = typeof entry === "string" ? entry : entry.name;
  const matches = (other: Entry): boolean =>
    name === undefined ? fingerprint(other) === fingerprint(entry) : other.name === name;
  const changeState = (state: ProjectState, app: string): ProjectState => {
    const found = state.get(qualify(model, app));
    const entries: readonly Entry[] = found.options[list] ?? [];
    if (entries.some(matches) === (verb === "add")) {
      const problem =
        verb === "add" ? `has the ${noun.toLowerCase()} ${title} already` : `has no ${noun.toLowerCase()} ${title}`;
      throw new MigrationError("invalid_migration", `${found.label} ${problem}.`);
    }
    const changed = verb === "add" ? [...entries, entry] : entries.filter((other) => !matches(other));
    return state.with({ ...found, options: tidyOptions({ ...found.options, [list]: changed }) });
  };
  return operation({
    description:
      verb === "add"
        ? `Add ${noun.toLowerCase()} ${title} to ${model}`
        : `Remove ${noun.toLowerCase()} ${title} from ${model}`,
    slug: `${verb === "add" ? "" : "remove_"}${snakeCase(model)}_${noun.toLowerCase()}`,
    call: callOf(verb + noun, [model, entry], options),
    concurrently: options.concurrently,
    changeState,
  });
}

/**
 * Adds an entry of a model's `indexes`.
 *
 * @example
 * addIndex("Post", { fields: ["author", "-pubDate"] }, { concurrently: true });
 */
export function addIndex(model: string, index: IndexOptions, options: ConcurrentOptions = {}): Operation {
  return change("add", "Index", model, index, options);
}

/**
 * Drops an index, given by its name or, if it has none, as it was declared.
 *
 * @example
 * removeIndex("Post", { fields: ["author", "-pubDate"] });
 */
export function removeIndex(model: string, index: string | IndexOptions, options: ConcurrentOptions = {}): Operation {
  return change("remove", "Index", model, index, options);
}

/**
 * Adds an entry of a model's `constraints`. A unique one can be built concurrently.
 *
 * @example
 * addConstraint("Post", { name: "views_not_negative", check: { views__gte: 0 } });
 */
export function addConstraint(model: string, constraint: Constraint, options: ConcurrentOptions = {}): Operation {
  return change("add", "Constraint", model, constraint, options);
}

/**
 * Drops a constraint.
 *
 * @example
 * removeConstraint("Post", "views_not_negative");
 */
export function removeConstraint(model: string, name: string): Operation {
  return change("remove", "Constraint", model, name, {});
}
