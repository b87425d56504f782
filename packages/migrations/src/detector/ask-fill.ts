import { defaults } from "@quintette/fields";
import type { ModelField } from "@quintette/models/registry";
import { planningDialect } from "../dialects/planning.js";
import type { FillOptions } from "../operations/fields.js";
import { convertValue } from "../schema/convert-value.js";
import { ownFill } from "../schema/fills.js";
import { isNumber, isText } from "../schema/kinds.js";
import { isWritable } from "../writer/to-source.js";
import type { Questioner } from "./questioner.js";

const WORDS: Readonly<Record<string, unknown>> = {
  "dateTime now": defaults.now,
  "date today": defaults.today,
  "uuid uuid": defaults.uuid,
};

function parse(text: string, field: ModelField): unknown {
  const { storage } = field;
  const word = WORDS[`${storage.kind} ${text}`];
  if (word) return word;
  const value: unknown = field.field.toValue(storage.kind === "json" ? JSON.parse(text) : text);
  if (value === null) throw new RangeError("It is empty.");
  if (isText(storage) || isNumber(storage))
    convertValue(field.codec(planningDialect).encode(value), storage, storage, planningDialect);
  return isWritable(value) ? value : text;
}

/** A default that a migration file cannot import is called now, and its result is written instead. */
function frozenDefault(field: ModelField): unknown {
  if (field.unique) return undefined;
  const value = field.getDefault();
  return value !== null && isWritable(value) ? value : undefined;
}

/** What existing rows are to get in a field that is new, or newly required. */
export async function askFill(field: ModelField, questioner: Questioner): Promise<FillOptions> {
  if (!field.concrete || field.auto || !field.meta.managed) return {};
  const hasOwn = isWritable(field.options.default) && ownFill(field) !== undefined;
  const frozen = isWritable(field.options.default) ? undefined : frozenDefault(field);
  const needed = !field.null && !hasOwn && frozen === undefined;
  return { fill: (await questioner.fill(field.label, (text) => parse(text, field), needed)) ?? frozen };
}
