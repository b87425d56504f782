import { lockWarnings, planningDialect } from "../dialects/planning.js";
import { isManaged, keptTarget, movedLinks, type SchemaChange, type TablePair } from "../schema/compare-tables.js";
import { isWidening } from "../schema/kinds.js";
import type { Table } from "../schema/table.js";
import { changeOf, type Transition } from "./transitions.js";

const KEEP = "Save them first with dumpdata. To keep them for now,";

function columnWarnings(
  change: SchemaChange,
  { before: table, columns }: TablePair,
  { step, node }: Transition,
): string[] {
  return columns.flatMap((pair) => {
    const { before, after } = pair;
    if (!after)
      return `This destroys the values of ${table.name}.${before!.name}. ${KEEP} make the field nullable and wrap its removal in stateOnly().`;
    if (!before) {
      const fill = step.fills?.(node.app)[1] ?? after.field.options.default;
      if (!after.field.unique || after.auto || typeof fill === "function" || (after.null && fill == null)) return [];
      return `${after.field.label} is unique, so this fails if ${table.name} has several rows. Add it with null: true, fill it in runCode, then make it required.`;
    }
    if (before.target && after.target && before.target.table !== after.target.table && !keptTarget(change, pair)) {
      return `${table.name}.${before.name} keeps its values, which will then mean rows of ${after.target.table}. To link other rows, add a new field and fill it in runCode.`;
    }
    if (isWidening(before.storage, after.storage) || after.target) return [];
    return `This fails, and loses nothing, if a value of ${table.name}.${before.name} does not fit the new type. Check the rows first.`;
  });
}

/** Warns of what destroys data or holds a long lock. It remembers which tables are new, since those have no rows. */
export class Warnings {
  readonly #fresh = new Set<string>();

  about(transition: Transition): string[] {
    if (transition.step.actions) return [];
    const change = changeOf(transition, { dialect: planningDialect });
    const carriedOver = movedLinks(change).map(({ from }) => from[0]!.field.meta.dbTable);
    const isOld = ({ key }: Table): boolean => !this.#fresh.has(key);
    const warnings = [
      ...change.dropped
        .filter((table) => isOld(table) && !carriedOver.includes(table.name))
        .map(({ name }) => `This destroys the rows of ${name}. ${KEEP} wrap the operation in stateOnly().`),
      ...change.kept
        .filter((pair) => isManaged(pair) && isOld(pair.before))
        .flatMap((pair) => columnWarnings(change, pair, transition)),
    ];
    for (const { key } of change.created) this.#fresh.add(key);
    for (const { before, after } of change.kept) if (!isOld(before)) this.#fresh.add(after.key);
    const locks = lockWarnings(change, transition.step.concurrently ?? false).filter(([key]) => !this.#fresh.has(key));
    return [...new Set([...warnings, ...locks.map(([, warning]) => warning)])];
  }
}
