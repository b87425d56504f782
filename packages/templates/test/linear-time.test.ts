import { Engine, TemplateError } from "@quintette/templates";
import { expect, test } from "vitest";
import { failure } from "./helpers.js";

const MEGABYTE = 2 ** 20;
/** Linear work on a megabyte takes a fraction of this much processor time, and quadratic work takes minutes. */
const BUDGET_SECONDS = 5;

const engine = new Engine();
const repeated = (unit: string, end = "") => unit.repeat(MEGABYTE / unit.length) + end;
const mixed = [" ", "<", "a", "1", "&", "\n", ".", "\u0301\u0316"]
  .map((unit) => unit.repeat(MEGABYTE / 8 / unit.length))
  .join("");

function seconds(text: string, v?: string) {
  const before = process.cpuUsage();
  try {
    expect(engine.renderString(text, { v, at: new Date(0) })).toBeTypeOf("string");
  } catch (error) {
    if (!(error instanceof TemplateError) || (v !== undefined && error.code === "template_syntax_error")) throw error;
  }
  return process.cpuUsage(before).user / 1e6;
}

// The error for an unknown filter lists them all, so a new one cannot be left out.
const { message } = await failure(() => engine.renderString("{{ v|unknown }}"));
const filters = /Known filters: (.*)\./.exec(message)?.[1]?.split(", ") ?? [];

test("the list has all of Django's filters", () => {
  expect(filters).toHaveLength(57);
});

test.each(filters)("%s takes linear time on long runs of awkward characters", async (name) => {
  const needsArgument = /needs an argument/.test(
    (await failure(() => engine.renderString(`{{ v|${name} }}{% end %}`))).message,
  );
  const argument = { cut: "'a'", slice: "'::-1'", stringformat: "'r'", wordwrap: "5" }[name] ?? "999999";
  expect(seconds(`{{ v|${name}${needsArgument ? `:${argument}` : ""} }}`, mixed)).toBeLessThan(BUDGET_SECONDS);
});

test.each([
  ["v|striptags", "<a", ">"],
  ["v|striptags", '<a b=">" ', ""],
  ["v|striptags", "<!-- >", ""],
  ["v|striptags", "<a b=   ", ">"],
  ["v|truncatewords_html:999999", "<a></b>", ""],
  ["v|truncatechars_html:999999", "&aaaaaaa", ""],
  ["v|urlize", "(", "a.com"],
  ["v|urlize", `a.com&${";.)".repeat(1300)} `, ""],
  ["v|urlize", `${"a.".repeat(1000)}@ `, ""],
  ["v|slugify", "_-", "a"],
  ["v|wordwrap:9", "a\t", ""],
  ["v|floatformat", "1", ""],
  ["v|add:v", "1", ""],
  ["v|pluralize", "1", "x"],
  ["1|stringformat:v", "0", "!"],
  ["1|floatformat:v", "g", "!"],
  ["at|date:v", "Y\\", ""],
])("{{ %s }} takes linear time on input made for it (%#)", (expression, unit, end) => {
  expect(seconds(`{{ ${expression} }}`, repeated(unit, end))).toBeLessThan(BUDGET_SECONDS);
});

test.each(["{{", "{%\n", "{# }"])("a template of %j is read in linear time", (unit) => {
  expect(seconds(repeated(unit))).toBeLessThan(BUDGET_SECONDS);
});
