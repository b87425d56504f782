import { setTimeout as sleep } from "node:timers/promises";
import type { Column, ColumnKind } from "@quintette/fields";
import type { Dialect } from "@quintette/models/dialect";
import type { Item } from "../schema/table.js";

export const DEFERRED = " DEFERRABLE INITIALLY DEFERRED";

const KINDS: readonly [RegExp, ColumnKind][] = [
  [/^(bool|boolean|tinyint\(1\))$/, "boolean"],
  [/^(smallint|tinyint|int2)\b/, "smallInteger"],
  [/^(bigint|int8)\b/, "bigInteger"],
  [/^(integer|int|mediumint|int4)\b/, "integer"],
  [/^(real|double|float)/, "float"],
  [/^(decimal|numeric)\b/, "decimal"],
  [/^(n?varchar|character|n?char)\b/, "varchar"],
  [/^((tiny|medium|long)?text|clob)$/, "text"],
  [/^uuid$/, "uuid"],
  [/^inet$/, "ipAddress"],
  [/^date$/, "date"],
  [/^(datetime|timestamp)\b/, "dateTime"],
  [/^time\b/, "time"],
  [/^interval$/, "duration"],
  [/^(bytea|(tiny|medium|long)?blob|(var)?binary)\b/, "binary"],
  [/^jsonb?$/, "json"],
];

export function parseType(spelling: string): Column | undefined {
  const type = spelling.toLowerCase();
  const kind = KINDS.find(([pattern]) => pattern.test(type))?.[1];
  if (!kind || type.endsWith("[]")) return undefined;
  const [size, places] = /\((\d+)(?:, *(\d+))?\)/.exec(type)?.slice(1) ?? [];
  if (kind === "varchar") return size ? { kind, maxLength: Number(size) } : { kind: "text" };
  if (kind === "decimal" && size) return { kind, maxDigits: Number(size), decimalPlaces: Number(places ?? 0) };
  return type.includes("unsigned") ? { kind, unsigned: true } : { kind };
}

export function quoteAll(names: readonly string[], dialect: Dialect): string {
  return names.map((name) => dialect.quote(name)).join(", ");
}

export function indexTerms({ terms = [], operatorClass }: Item, dialect: Dialect): string {
  const parts = terms.map(({ column, sql, descending, nulls }) =>
    [
      sql === undefined ? dialect.quote(column!) : `(${sql})`,
      operatorClass,
      descending && "DESC",
      nulls && `NULLS ${nulls.toUpperCase()}`,
    ]
      .filter(Boolean)
      .join(" "),
  );
  return `(${parts.join(", ")})`;
}

export function references({ target }: Item, dialect: Dialect): string {
  return `REFERENCES ${dialect.quote(target!.table)} (${dialect.quote(target!.column)})`;
}

/** A check or a foreign key as a named part of a table. */
export function namedConstraint(item: Item, dialect: Dialect): string {
  const body =
    item.kind === "check"
      ? `CHECK (${item.condition})`
      : `FOREIGN KEY (${quoteAll(item.columns, dialect)}) ${references(item, dialect)}`;
  return `CONSTRAINT ${dialect.quote(item.name)} ${body}`;
}

export function renameTable(from: string, to: string, dialect: Dialect): string[] {
  return [`ALTER TABLE ${dialect.quote(from)} RENAME TO ${dialect.quote(to)}`];
}

/** Leaves out what only PostgreSQL has. A constraint that would mean less without it is left out whole. */
export function withoutExtras(item: Item): Item | undefined {
  if (item.nullsDistinct === false) return undefined;
  const { include, deferrable: _deferrable, nullsDistinct: _distinct, tablespace: _tablespace, ...rest } = item;
  const terms = item.terms?.map(({ nulls: _nulls, ...term }) => term);
  const used = (name: string): boolean => !include?.includes(name) || !!terms?.some(({ column }) => column === name);
  return { ...rest, terms, columns: item.columns.filter(used) };
}

/**
 * Asks for a lock again and again. A statement that waited for it instead would hold a snapshot, which a concurrent
 * index build by the lock's owner would wait for in turn.
 */
export async function withPolledLock<T>(
  lock: { take(): Promise<boolean>; release(): unknown },
  work: () => Promise<T>,
  onWait: () => void,
): Promise<T> {
  for (let tries = 0; !(await lock.take()); tries++) {
    if (tries === 0) onWait();
    await sleep(100);
  }
  try {
    return await work();
  } finally {
    // Releasing fails only when the connection is gone, and the lock with it.
    await Promise.resolve(lock.release()).catch(() => undefined);
  }
}
