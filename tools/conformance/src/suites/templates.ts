import assert from "node:assert/strict";
import { Engine, markSafe, memoryLoader } from "@quintette/templates";
import { readCases, type Case, type Suite } from "../suite.js";
import { decodeTagged } from "../tagged.js";

interface TemplateCase extends Case {
  templates: Record<string, string>;
  entry: string;
  context: object;
  timeZone?: string;
  output?: string;
  error?: string;
}

/** Any other name is one of Python's own classes, for which any error passes. */
const DJANGO_ERRORS = ["TemplateSyntaxError", "TemplateDoesNotExist", "VariableDoesNotExist"];

const MARK = "\uffff";

/** A JavaScript object puts keys such as "2" first and in numeric order, so a dict that has one becomes a Map. */
function parseInOrder(text: string): unknown {
  return JSON.parse(text.replace(/([{,]\s*")(\d+"\s*:)/g, `$1${MARK}$2`), (_key, value: unknown) => {
    const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
    if (!entries.some(([key]) => key.startsWith(MARK))) return value;
    return new Map(entries.map(([key, item]) => [key.replace(MARK, ""), item]));
  });
}

async function replay({ templates, entry, context, timeZone, output, error }: TemplateCase): Promise<void> {
  const engine = new Engine({ loaders: [memoryLoader(templates)], timeZone });
  const data = decodeTagged(context, { $safe: markSafe }) as object;
  const render = async (): Promise<string> => engine.render(entry, data);
  if (error === undefined) assert.equal(await render(), output);
  else await assert.rejects(render, DJANGO_ERRORS.includes(error) ? { name: error } : Error);
}

export default {
  checks: ({ dir }) =>
    readCases<TemplateCase>(dir, "templates", parseInOrder).map((item) => ({ id: item.id, run: () => replay(item) })),
} satisfies Suite;
