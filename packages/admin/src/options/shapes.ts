import { AdminConfigurationError, chooseFrom, invalidOption } from "../errors.js";
import type { ActionSpec, AdminSpec, FieldsetSpec, FilterSpec, InlineSpec } from "./untyped.js";

const KINDS = {
  "a list": Array.isArray,
  "a function": (value) => typeof value === "function",
  "an object": (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  "a whole number": (value) => Number.isInteger(value) && (value as number) >= 0,
  "a whole number above 0": (value) => Number.isInteger(value) && (value as number) > 0,
  text: (value) => typeof value === "string",
  true: (value) => value === true,
  false: (value) => value === false,
  '"tabular"': (value) => value === "tabular",
  '"stacked"': (value) => value === "stacked",
} satisfies Record<string, (value: unknown) => boolean>;

type Kind = keyof typeof KINDS;
type Shape<Spec> = Record<keyof Spec, Kind[]>;

const EDITING = {
  fields: ["a list"],
  exclude: ["a list"],
  form: ["a function"],
  prepopulatedFields: ["an object"],
  autocompleteFields: ["a list"],
  queryset: ["a function"],
} satisfies Record<string, Kind[]>;

const SHAPES = {
  admin: {
    ...EDITING,
    listDisplay: ["a list"],
    listFilter: ["a list"],
    listPerPage: ["a whole number above 0"],
    searchFields: ["a list"],
    dateHierarchy: ["text"],
    ordering: ["a list"],
    actions: ["an object"],
    csv: ["a list", "false"],
    fieldsets: ["a list"],
    addForm: ["a function"],
    addFieldsets: ["a list"],
    readonlyFields: ["a list", "a function"],
    inlines: ["a list"],
    viewOnSite: ["a function", "false"],
    canAdd: ["a function"],
    canChange: ["a function"],
    canDelete: ["a function"],
    beforeSave: ["a function"],
    afterSave: ["a function"],
  } satisfies Shape<AdminSpec>,
  inline: {
    ...EDITING,
    title: ["text"],
    layout: ['"tabular"', '"stacked"'],
    readonlyFields: ["a list"],
    fkName: ["text"],
    extra: ["a whole number"],
    minNum: ["a whole number"],
    maxNum: ["a whole number"],
    limit: ["a whole number above 0"],
    canDelete: ["true", "false"],
  } satisfies Shape<Omit<InlineSpec, "fieldsets">>,
  fieldset: {
    title: ["text"],
    description: ["text"],
    collapsed: ["true", "false"],
    fields: ["a list"],
  } satisfies Shape<FieldsetSpec>,
  filter: {
    name: ["text"],
    title: ["text"],
    choices: ["an object", "a function"],
    filter: ["a function"],
  } satisfies Shape<FilterSpec>,
  action: { label: ["text"], permission: ["text"], confirm: ["text"], run: ["a function"] } satisfies Shape<ActionSpec>,
  column: { label: ["text"], value: ["text", "a function"], orderBy: ["text"], expression: ["an object"] },
  site: { title: ["text"], siteUrl: ["text", "false"] },
} satisfies Record<string, Record<string, Kind[]>>;

/** Does for plain JavaScript what the types do: no unknown option, and each of the right kind. */
export function checkShape(what: keyof typeof SHAPES, given: unknown, required: readonly string[] = []): void {
  const shape: Record<string, Kind[]> = SHAPES[what];
  const names = Object.keys(shape);
  if (!KINDS["an object"](given))
    throw invalidOption(`The ${what} options are not an object.`, `Give an object with: ${names.join(", ")}.`);
  const options = given as Record<string, unknown>;
  for (const name of [...Object.keys(options), ...required]) {
    if (!names.includes(name))
      throw new AdminConfigurationError(
        "unknown_option",
        `There is no ${what} option "${name}".`,
        chooseFrom(name, names),
      );
    if (options[name] === undefined && !required.includes(name)) continue;
    if (!shape[name]!.some((kind) => KINDS[kind](options[name])))
      throw invalidOption(
        `The ${what} option "${name}" is missing or of the wrong kind.`,
        `Give ${shape[name]!.join(" or ")}.`,
      );
  }
}
