import { widgets } from "@quintette/forms";
import type { AnyModelForm, ModelChoiceField } from "@quintette/forms/model";
import { Q } from "@quintette/models";
import { isStored } from "@quintette/models/registry";
import { isKind } from "../ready/kinds.js";
import type { Visit } from "../site/visit.js";
import { valueText } from "../values/keys.js";
import { filterOnce, keysOf } from "../values/rows.js";
import { keysIn, PickerWidget } from "./widgets.js";

/** More rows than this are searched rather than listed. */
const MOST_LISTED = 100;
const LISTING_WIDGETS = ["select", "selectmultiple", "radioselect", "checkboxselectmultiple"];

/** One relation's field in each of some forms of one class. */
export interface RelationInputs {
  readonly name: string;
  readonly forms: readonly AnyModelForm[];
  readonly fields: readonly ModelChoiceField[];
}

export function relationsIn(all: readonly AnyModelForm[]): RelationInputs[] {
  const names = new Set(all.flatMap((form) => Object.keys(form.fields)));
  return [...names].flatMap((name) => {
    const forms = all.filter((form) => /^model(?:Multiple)?Choice$/.test(form.fields[name]?.type ?? ""));
    return forms.length > 0 ? { name, forms, fields: forms.map((form) => form.fields[name] as ModelChoiceField) } : [];
  });
}

async function presentKeys({ name, forms }: RelationInputs): Promise<string[]> {
  const keys: string[] = [];
  for (const form of forms) {
    if (isStored(form.instance))
      keys.push(...keysIn(form.fields[name]!.prepareValue(await form.field(name).initial())));
  }
  return keys;
}

/**
 * Leaves the fields only the rows that the user may reach or grant. What a row already points at stays a choice, or
 * saving it would cut a link that the user cannot see.
 */
export async function restrictChoices(visit: Visit, inputs: RelationInputs): Promise<void> {
  const source = inputs.forms[0]!.instance.constructor.meta;
  const target = inputs.fields[0]!.queryset.model.meta;
  const field = source.fields.find(({ name }) => name === inputs.name);
  const limit: unknown = field?.options.limitChoicesTo;
  const conditions: object[] = [];
  if (visit.isRestricted(target)) {
    const key = field?.relation ? field.targetField.name : "pk";
    conditions.push(Q.or({ pk__in: keysOf(visit.rows(target)) }, { [`${key}__in`]: await presentKeys(inputs) }));
  }
  const grantable = await visit.privileges.grantable(source, target);
  if (grantable) conditions.push(grantable);
  // The form applies this limit too, but only once it has been decided whether there are too many rows to list.
  const limited = (typeof limit === "function" ? await (limit as () => unknown)() : limit) as object | undefined;
  for (const input of inputs.fields) {
    const rows = input.queryset.filter(...conditions);
    input.queryset = limited ? filterOnce(rows, limited, true) : rows;
  }
}

/** The labels of what all the forms have chosen, from one query. */
async function chosenLabels({ name, forms, fields }: RelationInputs): Promise<Map<string, string>> {
  const keys: string[] = [];
  for (const form of forms) keys.push(...keysIn(await form.field(name).value()));
  const choices = await fields[0]!.loadChoices(keys);
  return new Map(choices.map(([key, label]) => [valueText(key), label]));
}

/** Lists the choices if they are few, and otherwise gives the fields a search box. */
export async function chooseWidgets(
  visit: Visit,
  inputs: RelationInputs,
  { url, search }: { url: string; search: boolean },
): Promise<void> {
  const { queryset, type, widget } = inputs.fields[0]!;
  if (!LISTING_WIDGETS.includes(widget.type)) return;
  const [target, many] = [queryset.model.meta, type === "modelMultipleChoice"];
  const maySearch = await visit.may("view", target);
  // Permissions grow with the code, not with the data, and are best seen all at once.
  const isFew = async (): Promise<boolean> =>
    isKind(target, "auth.Permission") ||
    (await queryset
      .orderBy()
      .slice(0, MOST_LISTED + 1)
      .count()) <= MOST_LISTED;
  if (!(search && maySearch) && (await isFew())) {
    if (widget.type !== "selectmultiple") return;
    for (const field of inputs.fields) field.widget = widgets.checkboxSelectMultiple();
    return;
  }
  let labels: Promise<Map<string, string>> | undefined;
  const picker = new PickerWidget(many, maySearch ? url : undefined, () => (labels ??= chosenLabels(inputs)));
  for (const field of inputs.fields) field.widget = picker;
}
