import { normalizeChoices } from "../choices/choices.js";
import { FieldDefinitionError } from "../errors/errors.js";
import { asText } from "../errors/interpolate.js";
import { isPlainObject } from "../values/kinds.js";
import type { FieldOptions } from "./options.js";

/** What an option must be: in words, and as a test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];
export type Rules = Readonly<Record<string, Rule>>;

export const anything: Rule = ["anything", () => true];
export const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
export const text: Rule = ["a string", (value) => typeof value === "string"];
export const name: Rule = ["a name", (value) => typeof value === "string" && value !== ""];
export const positive: Rule = [
  "a whole number above zero",
  (value) => Number.isSafeInteger(value) && (value as number) > 0,
];

export function isSchema(value: unknown): boolean {
  return "~standard" in Object(value);
}

const COMMON = {
  null: flag,
  blank: flag,
  choices: anything,
  default: anything,
  dbColumn: name,
  dbComment: text,
  dbIndex: flag,
  dbTablespace: name,
  editable: flag,
  errorMessages: [
    "an object of messages by code",
    (value) => isPlainObject(value) && Object.values(value).every(text[1]),
  ],
  helpText: text,
  primaryKey: flag,
  unique: flag,
  uniqueForDate: name,
  uniqueForMonth: name,
  uniqueForYear: name,
  verboseName: text,
  validators: [
    "a list of functions or schemas",
    (value) => Array.isArray(value) && value.every((each) => typeof each === "function" || isSchema(each)),
  ],
} satisfies Record<keyof FieldOptions, Rule>;

function checkValues(options: object, rules: Rules, required: readonly string[] = []): void {
  for (const [key, [expected, accepts]] of Object.entries(rules)) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined) {
      if (required.includes(key))
        throw new FieldDefinitionError(`This field needs the option ${key}, which must be ${expected}.`);
    } else if (!accepts(value)) {
      const given = typeof value === "string" ? JSON.stringify(value) : asText(value);
      throw new FieldDefinitionError(`The option ${key} must be ${expected}, but is ${given}.`);
    }
  }
}

export function optionsObject(options: unknown): object {
  if (isPlainObject(options)) return options;
  throw new FieldDefinitionError(
    `A field takes an object of options, such as { verboseName: "title" }, but was given ${asText(options)}.`,
  );
}

export function checkCommonOptions(options: FieldOptions): void {
  checkValues(optionsObject(options), COMMON);
  if (options.primaryKey && options.null)
    throw new FieldDefinitionError("A primary key cannot be null. Remove either primaryKey or null.");
  if (options.choices !== undefined && typeof options.choices !== "function") normalizeChoices(options.choices);
}

/** Finds the option meant by a spelling in another case, Django's included, or with letters swapped, doubled or dropped. */
function closest(key: string, known: readonly string[]): string | undefined {
  const letters = (word: string): string[] => [...new Set(word.toLowerCase().replaceAll("_", ""))];
  const apart = (a: string[], b: string[]): number =>
    a.filter((each) => !b.includes(each)).length + b.filter((each) => !a.includes(each)).length;
  return [0, 1].flatMap((distance) => known.filter((option) => apart(letters(key), letters(option)) === distance))[0];
}

/** Checks the options of one field type, and that there are no others. */
export function checkOwnOptions(type: string, options: object, rules: Rules, required?: readonly string[]): void {
  const known = [...Object.keys(rules), ...Object.keys(COMMON)];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const guess = closest(unknown, known);
    throw new FieldDefinitionError(
      `fields.${type} has no option "${unknown}".${guess ? ` Did you mean "${guess}"?` : ""} Options: ${known.join(", ")}.`,
    );
  }
  checkValues(options, rules, required);
}
