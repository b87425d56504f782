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

async function replay({ templates, entry, context, timeZone, output, error }: TemplateCase): Promise<void> {
  const engine = new Engine({ loaders: [memoryLoader(templates)], timeZone });
  const data = decodeTagged(context, { $safe: markSafe }) as object;
  const render = async (): Promise<string> => engine.render(entry, data);
  if (error === undefined) assert.equal(await render(), output);
  else await assert.rejects(render, DJANGO_ERRORS.includes(error) ? { name: error } : Error);
}

export default {
  checks: ({ dir }) =>
    readCases<TemplateCase>(dir, "templates").map((item) => ({ id: item.id, run: () => replay(item) })),
} satisfies Suite;
