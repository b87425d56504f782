import assert from "node:assert/strict";
import { Form, ValidationError } from "@quintette/forms";
import { buildField, type FieldCase, inZone, toQuery } from "../forms/build.js";
import { comparable } from "../forms/comparable.js";
import { type Case, readCases, type Suite } from "../suite.js";
import { decodeTagged } from "../tagged.js";

interface Outcome {
  cleaned?: unknown;
  errors?: string[];
  params?: object[];
}

interface FormFieldCase extends Case, FieldCase, Outcome {
  input: unknown;
  native?: boolean;
  timeZone?: string;
  direct?: Outcome;
}

const PARAMS = ["limit_value", "show_value", "max", "offset", "valid_value1", "valid_value2"];

function paramsOf({ code, params }: ValidationError): object {
  const names = code === "invalid_choice" ? [...PARAMS, "value"] : PARAMS;
  const pairs = names.map((name) => [name, params[name.replace("_value", "Value")]] as const);
  // Ours also says the value for steps from an offset, which Django leaves out.
  const recorded = pairs.filter(
    ([name, value]) => value !== undefined && !(name === "show_value" && "offset" in params),
  );
  return Object.fromEntries(recorded);
}

function check(expected: Outcome, errors: readonly ValidationError[], value: unknown): void {
  assert.deepEqual(
    errors.map(({ code }) => code),
    expected.errors ?? [],
  );
  if (!expected.errors) return assert.deepEqual(comparable(value), comparable(decodeTagged(expected.cleaned)));
  assert.deepEqual(errors.map(paramsOf), decodeTagged(expected.params ?? errors.map(() => ({}))));
}

async function run(item: FormFieldCase): Promise<void> {
  const entry = buildField(item);
  const direct = await entry.clean(decodeTagged(item.input)).catch((error: unknown) => {
    if (error instanceof ValidationError) return error;
    throw error;
  });
  check(item.direct ?? item, direct instanceof ValidationError ? direct.errors : [], direct);
  if (item.native) return;

  const parts =
    item.field === "SplitDateTimeField" && Array.isArray(item.input) ? (item.input as unknown[]) : undefined;
  const data = toQuery(parts ? { entry_0: parts[0], entry_1: parts[1] } : { entry: item.input });
  const form = new (Form({ entry }))({ data });
  await form.isValid();
  check(item, form.field("entry").errors.asData(), form.partialData.entry);
}

export default {
  checks: ({ dir }) =>
    readCases<FormFieldCase>(dir, "form-fields").map((item) => ({
      id: item.id,
      run: () => inZone(item, () => run(item)),
    })),
} satisfies Suite;
