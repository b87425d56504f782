import { type Column, type ColumnKind, Decimal } from "@quintette/fields";
import type { Database } from "@quintette/models";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { isInteger } from "../schema/kinds.js";
import type { LiveColumn, LiveTable } from "../schema/table.js";

/** A call of one of the factories in `fields`. */
export interface Guess {
  readonly factory: string;
  readonly options?: Readonly<Record<string, unknown>>;
  /** What the reader should check. */
  readonly note?: string;
}

interface Subject {
  readonly database: Database;
  readonly table: LiveTable;
  readonly column: LiveColumn;
  /** Every table, since the foreign keys to a column say something about it. */
  readonly tables: readonly LiveTable[];
}

const AUTO: Partial<Record<ColumnKind, string>> = { smallInteger: "smallAuto", integer: "auto", bigInteger: "bigAuto" };

async function valuesOf({ database, table, column }: Subject): Promise<string[]> {
  const [from, name] = [table.name, column.name].map((each) => database.dialect.quote(each));
  const rows = await database.rows(`SELECT DISTINCT ${name} FROM ${from} WHERE ${name} IS NOT NULL LIMIT 10000`);
  return rows.map(([value]) => String(value));
}

/** Where all automatic keys have one type, the foreign keys to this one show which size it was declared with. */
function guessAuto({ database, table, column, tables }: Subject, kind: ColumnKind): Guess {
  if (!database.dialect.capabilities.wideIntegers) return { factory: AUTO[kind]! };
  const types = tables.flatMap((other) =>
    other.items
      .filter(({ target }) => target?.table === table.name && target.columns[0] === column.name)
      .map((item) => other.columns.find(({ name }) => name === item.columns[0])!.type),
  );
  return {
    factory: AUTO[schemaDialectOf(database.dialect).parseType(types[0] ?? "bigint")?.kind ?? kind] ?? "bigAuto",
  };
}

async function guessDecimal(subject: Subject, { maxDigits, decimalPlaces }: Column): Promise<Guess> {
  if (maxDigits !== undefined) return { factory: "decimal", options: { maxDigits, decimalPlaces } };
  const parts = (await valuesOf(subject))
    .filter((text) => Number.isFinite(Number(text)))
    .map((text) => new Decimal(text).toString().split("."));
  const places = Math.max(2, ...parts.map(([, fraction = ""]) => fraction.length));
  const digits = Math.max(15, ...parts.map(([whole]) => whole!.length + places));
  const options = { maxDigits: digits, decimalPlaces: places };
  const { dialect } = subject.database;
  const type = dialect.columnType({ kind: "decimal", ...options });
  // Later migrations trust the declared digits, and would round whatever the column held beyond them.
  const sized = schemaDialectOf(dialect).parseType(type)?.maxDigits !== undefined;
  const advice = sized ? ` Change the column to ${type} before adopting it.` : "";
  return { factory: "decimal", options, note: `The digits are a guess from its rows.${advice}` };
}

/** Where a database has no type for them, UUIDs and addresses are fixed-width text. */
async function guessText(subject: Subject, { maxLength }: Column): Promise<Guess> {
  const { database, column } = subject;
  for (const [kind, pattern] of [
    ["uuid", /^[\da-f]{32}$/],
    ["ipAddress", /^[\da-f]*[.:][\da-f.:]+$/],
  ] as const) {
    const sameType = database.dialect.columnType({ kind }) === column.type;
    if (sameType && (await valuesOf(subject)).every((text) => pattern.test(text))) return { factory: kind };
  }
  return { factory: "char", options: { maxLength } };
}

export async function guessField(subject: Subject): Promise<Guess> {
  const { database, table, column } = subject;
  const found = schemaDialectOf(database.dialect).parseType(column.type);
  if (!found)
    return {
      factory: "text",
      note: `No field has its type, ${column.type || "which is not declared"}. It needs a custom one.`,
    };
  const { kind } = found;
  const checks = table.items.filter((item) => item.kind === "check" && item.columns.join() === column.name);
  const isChecked = (pattern: RegExp): boolean => checks.some(({ definition = "" }) => pattern.test(definition));
  if (isInteger(found)) {
    if (table.primaryKey[0] === column.name && (column.autoIncrement || column.hasDefault))
      return guessAuto(subject, kind);
    const positive = found.unsigned ?? isChecked(/>= *0\)*$/);
    return { factory: positive ? `positive${kind.charAt(0).toUpperCase()}${kind.slice(1)}` : kind };
  }
  if (kind === "decimal") return guessDecimal(subject, found);
  if (kind === "varchar") return guessText(subject, found);
  return { factory: kind === "text" && isChecked(/json_valid/i) ? "json" : kind };
}
