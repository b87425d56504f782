/**
 * Turns a part of a path into a value and back.
 *
 * @example
 * const year: Converter<number> = { regex: "[0-9]{4}", toValue: Number, toUrl: (n) => String(n).padStart(4, "0") };
 * path("<year:year>/", "archive", { converters: { year } });
 */
export interface Converter<Value = unknown, Input = Value> {
  /** What the part looks like, in Python's syntax. */
  regex: string;
  /** The value that the view gets. `undefined` means that the pattern does not match after all. */
  toValue(text: string): Value | undefined;
  /** The text of a value, before percent-encoding. `undefined` means that the pattern cannot take it. */
  toUrl(value: Input): string | undefined;
}

export type Converters = Readonly<Record<string, Converter>>;

function instantText(instant: Date): string {
  const fraction = instant.getUTCMilliseconds() === 0 ? "" : "$01000";
  return instant
    .toISOString()
    .replace("T", " ")
    .replace(/(\.\d+)Z/, `${fraction}+00:00`);
}

/** The text of a value. Null, booleans and instants are spelt as Django spells them, so that both write the same links. */
export function textOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  // A Date's own text depends on the machine's time zone.
  if (value instanceof Date) return instantText(value);
  const printable = value as { toString(): string } | null | undefined;
  return printable == null ? "None" : printable.toString();
}

function text<Input = string>(regex: string): Converter<string, Input> {
  return { regex, toValue: (value) => value, toUrl: textOf };
}

const int: Converter<number, number | bigint> = {
  regex: "[0-9]+",
  toValue(digits) {
    const value = Number(digits);
    return Number.isSafeInteger(value) ? value : undefined;
  },
  toUrl: textOf,
};

export const BUILT_IN_CONVERTERS = {
  int,
  str: text<string | number>("[^/]+"),
  slug: text("[-a-zA-Z0-9_]+"),
  uuid: text("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
  path: text(".+"),
};

/** The converters known never to match a slash. */
export const SEGMENT_CONVERTERS: ReadonlySet<Converter> = new Set(
  Object.values(BUILT_IN_CONVERTERS).filter((converter) => converter !== BUILT_IN_CONVERTERS.path),
);
