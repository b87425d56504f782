import type { Column, ColumnKind } from "@quintette/fields";

const INTEGER_BITS: Partial<Record<ColumnKind, bigint>> = { smallInteger: 16n, integer: 32n, bigInteger: 64n };

export function isText({ kind }: Column): boolean {
  return kind === "varchar" || kind === "text";
}

export function isInteger({ kind }: Column): boolean {
  return kind in INTEGER_BITS;
}

export function isNumber(column: Column): boolean {
  return isInteger(column) || column.kind === "decimal" || column.kind === "float";
}

/** Kinds of one family hold the same sort of value, at different sizes. */
export function familyOf(column: Column): string {
  if (isText(column)) return "text";
  return isInteger(column) ? "integer" : column.kind;
}

export function integerRange({ kind, unsigned }: Column): [low: bigint, high: bigint] {
  const limit = 2n ** ((INTEGER_BITS[kind] ?? 64n) - 1n);
  return [unsigned ? 0n : -limit, limit - 1n];
}

export function wholeDigits({ maxDigits = Infinity, decimalPlaces = 0 }: Column): number {
  return maxDigits - decimalPlaces;
}

/** Whether every value that the first column can hold fits the second as it is. */
export function isWidening(from: Column, to: Column): boolean {
  if (familyOf(from) !== familyOf(to)) return false;
  if (isText(to)) return (to.maxLength ?? Infinity) >= (from.maxLength ?? Infinity) || to.kind === "text";
  if (isInteger(to)) {
    const [[low, high], [newLow, newHigh]] = [integerRange(from), integerRange(to)];
    return newLow <= low && newHigh >= high;
  }
  return wholeDigits(to) >= wholeDigits(from) && (to.decimalPlaces ?? 0) >= (from.decimalPlaces ?? 0);
}
