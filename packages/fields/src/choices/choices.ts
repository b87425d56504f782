import { FieldDefinitionError } from "../errors/errors.js";
import { asText } from "../errors/interpolate.js";
import { sameValue } from "../values/compare.js";
import { isPlainObject } from "../values/kinds.js";

export type Choice<Value = unknown> = readonly [value: Value, label: string];
export type ChoiceGroup<Value = unknown> = readonly [label: string, choices: readonly Choice<Value>[]];

type Labels = Readonly<Record<string, string>>;
type ChoiceSource<Value> =
  | readonly (Choice<Value | null> | ChoiceGroup<Value | null>)[]
  | { readonly choices: readonly Choice<Value>[] }
  | (Value extends string ? Readonly<Record<string, string | Labels>> : never)
  | (unknown extends Value ? Readonly<Record<string, string | Labels>> : never);

/** Pairs and groups of pairs, an enumeration, labels by value, or a function that gives one of these. */
export type Choices<Value = unknown> = ChoiceSource<Value> | (() => ChoiceSource<Value>);

type EntryValue<Entry> = Entry extends readonly [infer Value, infer Label]
  ? Label extends readonly (readonly [infer Inner, string])[]
    ? Inner
    : Value
  : never;

/** The union of the values in a list of choices or an enumeration. */
export type ChoiceOf<Given> = Given extends readonly (infer Entry)[]
  ? EntryValue<Entry>
  : Given extends { readonly choices: readonly (infer Entry)[] }
    ? EntryValue<Entry>
    : Given extends () => infer Result
      ? ChoiceOf<Result>
      : { [K in keyof Given]: `${(Given[K] extends string ? K : keyof Given[K]) & (string | number)}` }[keyof Given];

function malformed(part: unknown): FieldDefinitionError {
  return new FieldDefinitionError(
    `The choices hold ${asText(part)}, which is not a choice. Write [value, "Label"] or ["Group", [[value, "Label"]]].`,
  );
}

function pairs(source: unknown): (readonly [unknown, unknown])[] {
  if (isPlainObject(source)) return Array.isArray(source.choices) ? pairs(source.choices) : Object.entries(source);
  if (!Array.isArray(source)) throw malformed(source);
  return source.map((entry: unknown) => {
    if (!Array.isArray(entry) || entry.length !== 2) throw malformed(entry);
    return entry as [unknown, unknown];
  });
}

/** Brings every way of writing choices to pairs and groups of pairs. */
export function normalizeChoices(
  given: Choices,
  convert: (value: unknown) => unknown = (value) => value,
): (Choice | ChoiceGroup)[] {
  const choice = ([value, label]: readonly [unknown, unknown]): Choice => {
    if (typeof label !== "string") throw malformed([value, label]);
    return [convert(value), label];
  };
  return pairs(typeof given === "function" ? given() : given).map(([key, rest]) =>
    typeof rest === "object" ? [String(key), pairs(rest).map(choice)] : choice([key, rest]),
  );
}

export function flatten(choices: readonly (Choice | ChoiceGroup)[]): Choice[] {
  return choices.flatMap(([key, rest]): readonly Choice[] => (typeof rest === "string" ? [[key, rest]] : rest));
}

export function choiceLabel(choices: readonly Choice[], value: unknown): string {
  return choices.find(([choice]) => sameValue(choice, value))?.[1] ?? (value == null ? "" : asText(value));
}
