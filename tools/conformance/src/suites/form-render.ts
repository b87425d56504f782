import assert from "node:assert/strict";
import { type AnyForm, Form, type FormOptions, ValidationError } from "@quintette/forms";
import { buildField, type FieldCase, inZone, toQuery } from "../forms/build.js";
import { comparable } from "../forms/comparable.js";
import { parsedHtml } from "../forms/parsed-html.js";
import { type Case, readCases, type Suite } from "../suite.js";
import { decodeTagged } from "../tagged.js";

interface FieldHook {
  reject?: unknown[];
  lowercase?: boolean;
  message: string;
  code: string;
}

interface RenderCase extends Case, FormOptions {
  fields: (FieldCase & { name: string; clean?: FieldHook })[];
  style: keyof typeof STYLES;
  data?: Record<string, unknown>;
  initial?: object;
  clean?: { differ: [string, string]; message: string; code: string };
  timeZone?: string;
  html: string;
  isValid: boolean;
  cleanedData?: object;
  errors?: object;
}

const STYLES = { div: "asDiv", p: "asP", ul: "asUl", table: "asTable" } as const;

function addHooks(form: AnyForm, item: RenderCase): void {
  for (const { name, clean } of item.fields) {
    if (!clean) continue;
    const hook = (value: string): string => {
      if (clean.reject?.includes(value)) throw new ValidationError(clean.message, clean);
      return clean.lowercase ? value.toLowerCase() : value;
    };
    Object.assign(form, { [`clean_${name}`.replace(/_(.)/g, (_, initial: string) => initial.toUpperCase())]: hook });
  }
  const { clean } = item;
  if (!clean) return;
  form.clean = () => {
    const [first, second] = clean.differ.map((name) => form.partialData[name]);
    if (first !== undefined && first === second) throw new ValidationError(clean.message, clean);
  };
}

async function run(item: RenderCase): Promise<void> {
  const { prefix, autoId, labelSuffix, useRequiredAttribute, requiredCssClass, errorCssClass } = item;
  const fields = Object.fromEntries(item.fields.map((field) => [field.name, buildField(field)]));
  const Class = Form(fields, { prefix, autoId, labelSuffix, useRequiredAttribute, requiredCssClass, errorCssClass });
  const form = new Class({ data: item.data && toQuery(item.data), initial: decodeTagged(item.initial) as undefined });
  addHooks(form, item);

  const inPlace = (html: string): string[] => parsedHtml(item.style === "table" ? `<table>${html}</table>` : html);
  assert.deepEqual(inPlace(String(await form[STYLES[item.style]]())), inPlace(item.html));
  assert.equal(await form.isValid(), item.isValid);
  if (!item.data) return;
  assert.deepEqual(comparable(form.partialData), comparable(decodeTagged(item.cleanedData)));
  const codes = [...form.errors].map(([name, list]) => [name, list.asData().map(({ code }) => code)]);
  assert.deepEqual(Object.fromEntries(codes), item.errors);
}

export default {
  checks: ({ dir }) =>
    readCases<RenderCase>(dir, "form-render").map((item) => ({
      id: item.id,
      run: () => inZone(item, () => run(item)),
    })),
} satisfies Suite;
