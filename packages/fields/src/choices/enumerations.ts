import { FieldDefinitionError } from "../errors/errors.js";
import { asText } from "../errors/interpolate.js";
import { type Choice, choiceLabel } from "./choices.js";

type Members<Value> = Readonly<Record<string, Value | Choice<Value>>>;
type MemberValue<Member> = Member extends readonly [infer Value, string] ? Value : Member;

export interface EnumerationMethods<Name, Value> {
  readonly choices: readonly Choice<Value>[];
  readonly names: readonly Name[];
  readonly values: readonly Value[];
  readonly labels: readonly string[];
  label(value: Value): string;
  has(value: unknown): value is Value;
}

/** Named values with labels. Each member is its plain value. */
export type Enumeration<M> = { readonly [K in keyof M]: MemberValue<M[K]> } & EnumerationMethods<
  keyof M,
  MemberValue<M[keyof M]>
>;

function labelFor(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replaceAll("_", " ")
    .toLowerCase();
  return words.replace(/(?<=^| )./gu, (initial) => initial.toUpperCase());
}

function enumeration<M extends Members<unknown>>(
  members: M,
  kind: string,
  fits: (value: unknown) => boolean,
): Enumeration<M> {
  const names = Object.keys(members);
  const choices = Object.entries(members).map(([name, member]): Choice =>
    Array.isArray(member) ? [member[0], String(member[1])] : [member, labelFor(name)],
  );
  const values = choices.map(([value]) => value);
  const methods: EnumerationMethods<string, unknown> = {
    choices,
    names,
    values,
    labels: choices.map(([, label]) => label),
    label: (value) => choiceLabel(choices, value),
    has: (value): value is unknown => values.includes(value),
  };
  names.forEach((name, index) => {
    const value = values[index];
    const twin = names[values.indexOf(value)];
    if (Object.hasOwn(methods, name))
      throw new FieldDefinitionError(
        `An enumeration cannot have a member "${name}", since it uses that name itself. Capitalise it.`,
      );
    if (!fits(value))
      throw new FieldDefinitionError(`The member "${name}" has the value ${asText(value)}, which is not ${kind}.`);
    if (twin !== name)
      throw new FieldDefinitionError(
        `The members "${twin}" and "${name}" share the value ${asText(value)}. Give each its own.`,
      );
  });
  const result = Object.fromEntries(names.map((name, index) => [name, values[index]]));
  for (const [key, value] of Object.entries(methods))
    Object.defineProperty(result, key, { value: Object.freeze<unknown>(value) });
  return Object.freeze(result) as Enumeration<M>;
}

/**
 * An enumeration of strings. A member without a label gets one from its name.
 *
 * @example
 * const Status = textChoices({ Draft: "draft", Live: ["live", "Published"] });
 * fields.char({ maxLength: 5, choices: Status, default: Status.Draft });
 */
export function textChoices<const M extends Members<string>>(members: M): Enumeration<M> {
  return enumeration(members, "a string", (value) => typeof value === "string");
}

/**
 * An enumeration of integers.
 *
 * @example
 * const Level = integerChoices({ Guest: 1, Patron: [2, "Friend of the library"] });
 */
export function integerChoices<const M extends Members<number>>(members: M): Enumeration<M> {
  return enumeration(members, "an integer", Number.isSafeInteger);
}
