import { InvalidCursor, PaginatorConfigurationError } from "../errors.js";
import type { CursorKey, CursorSource } from "./source.js";

type Part = CursorKey[number];

const BIGINT_DIGITS = 64;
const BIGINT_OFFSET = 10n ** BigInt(BIGINT_DIGITS - 1);

/** A stand-in for a value that sorts as the value does and survives JSON. */
function sortable(value: unknown, name: string): Part {
  if (value == null || Number.isNaN(value)) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Math.min(Math.max(value, -Number.MAX_VALUE), Number.MAX_VALUE);
  if (typeof value === "bigint") return (value + BIGINT_OFFSET).toString().padStart(BIGINT_DIGITS, "0");
  if (value instanceof Date) return sortable(value.getTime(), name);
  const tag = String(Reflect.get(value, Symbol.toStringTag));
  const text = (): string => (value as { toString(): string }).toString();
  if (tag === "Decimal") return sortable(Number(text()), name);
  if (tag === "Temporal.Duration") return (value as { total(unit: string): number }).total("milliseconds");
  if (tag.startsWith("Temporal.Plain")) return text();
  throw new PaginatorConfigurationError(
    `Cannot order by "${name}": its values must be text, numbers, booleans, dates, times, durations or decimals.`,
  );
}

function compareParts(a: Part, b: Part): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a < b ? -1 : 1;
}

/** An array as a source. Its own order breaks ties. */
export function arraySource<Item>(items: readonly Item[]): CursorSource<Item> {
  return {
    seek({ ordering, after, backwards, limit }) {
      if (after && after.length !== ordering.length + 1) throw new InvalidCursor();
      const names = ordering.map((name) => name.replace(/^-/, ""));
      const missing = items.length > 0 && names.find((name) => !items.some((item) => name in Object(item)));
      if (missing) {
        const known = Object.keys(Object(items[0]) as object).join(", ");
        throw new PaginatorConfigurationError(`Cannot order by "${missing}", which no item has. Items have: ${known}.`);
      }
      function compare(a: CursorKey, b: CursorKey): number {
        const index = a.findIndex((part, position) => part !== b[position]);
        if (index < 0) return 0;
        const descends = (ordering[index]?.startsWith("-") ?? false) !== (backwards ?? false);
        return compareParts(a[index]!, b[index]!) * (descends ? -1 : 1);
      }
      return items
        .map((item, index) => ({
          item,
          key: [...names.map((name) => sortable(Reflect.get(item as object, name), name)), index],
        }))
        .filter(({ key }) => !after || compare(key, after) > 0)
        .sort((a, b) => compare(a.key, b.key))
        .slice(0, limit);
    },
  };
}
