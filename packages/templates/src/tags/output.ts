import { emitFilters, emitList, emitValue } from "../codegen/values.js";
import { formatMoment } from "../dates/format.js";
import { momentAt } from "../dates/moment.js";
import { choicesFor, TemplateSyntaxError } from "../errors.js";
import type { Run } from "../runtime/run.js";
import type { Scope } from "../runtime/scope.js";
import type { Node, Parser, TagParser } from "../syntax/parser.js";
import type { Tag } from "../syntax/tag.js";
import { isTruthy } from "../values/collections.js";
import { exactFloat, round, scaled } from "../values/decimals.js";
import { escapeHtml, markSafe } from "../values/html.js";
import { describe } from "../values/kinds.js";
import { toFloat, toInteger } from "../values/numbers.js";
import { toText } from "../values/stringify.js";
import { SPACE, strip } from "../values/strings.js";
import { loremText } from "./lorem.js";

const BETWEEN_TAGS = new RegExp(`>[${SPACE}]+<`, "g");
const SYNTAX = new Map([
  ["openblock", "{%"],
  ["closeblock", "%}"],
  ["openvariable", "{{"],
  ["closevariable", "}}"],
  ["openbrace", "{"],
  ["closebrace", "}"],
  ["opencomment", "{#"],
  ["closecomment", "#}"],
]);

function firstof(tag: Tag, parser: Parser): Node {
  tag.expect("first second … [as name]", 1, Infinity);
  const target = tag.takeTarget();
  const candidates = tag.bits.map((bit) => parser.expression(bit));
  return (out) => {
    const first = out.declare();
    for (const candidate of candidates) {
      out.nest(`if (${first} === undefined)`, () => {
        const value = emitValue(out, candidate, { missing: "null", optional: true });
        out.code(`if (${out.call(isTruthy, value)}) ${first} = ${value};`);
      });
    }
    const text = out.printed(`${first} ?? ""`);
    out.deliver(`run.autoescape ? ${out.call(markSafe, text)} : ${text}`, target);
  };
}

function filterTag(tag: Tag, parser: Parser): Node {
  const { filters } = parser.expression(`content|${strip(tag.content.slice(tag.name.length))}`);
  const banned = filters.find(({ name }) => name === "escape" || name === "safe");
  if (banned)
    throw new TemplateSyntaxError(`"${banned.name}" cannot be used in {% filter %}. Use {% autoescape %} instead.`);
  const body = parser.body(tag);
  return (out) => {
    const content = out.declare(out.call(markSafe, out.capture(body)));
    out.write(out.call(toText, emitFilters(out.at(tag.line), content, filters)));
  };
}

function removeSpace(text: string): string {
  return strip(text).replace(BETWEEN_TAGS, "><");
}

function spaceless(tag: Tag, parser: Parser): Node {
  const body = parser.body(tag);
  return (out) => out.write(out.call(removeSpace, out.capture(body)));
}

function templatetag(tag: Tag): Node {
  const [name = ""] = tag.expect("openblock", 1);
  const text = SYNTAX.get(name);
  if (!text)
    throw new TemplateSyntaxError(`"templatetag" has no "${name}". ${choicesFor(name, "Choices", SYNTAX.keys())}`);
  return (out) => out.text(text);
}

function ratio([value, max, width]: unknown[]): string {
  const scale = toInteger(width);
  if (scale === undefined)
    throw new TemplateSyntaxError(`The width in "widthratio" must be a number, not ${describe(width)}.`);
  const [part, whole] = [toFloat(value), toFloat(max)];
  if (part === undefined || whole === undefined) return "";
  const result = whole === 0 ? 0 : (part / whole) * Number(scale);
  return Number.isFinite(result) ? String(scaled(round(exactFloat(result), 0, "halfEven"), 0)) : "";
}

function widthratio(tag: Tag, parser: Parser): Node {
  const target = tag.takeTarget();
  const values = tag.expect("value max width [as name]", 3).map((bit) => parser.expression(bit));
  return (out) => out.deliver(out.call(ratio, emitList(out, values)), target);
}

function formatNow(run: Run, format: string): string {
  return formatMoment(momentAt(Date.now(), run.timeZone), format || "DATE_FORMAT");
}

function now(tag: Tag): Node {
  const target = tag.takeTarget();
  const [quoted = ""] = tag.expect('"format" [as name]', 1);
  return (out) => {
    const text = out.call(formatNow, "run", JSON.stringify(quoted.slice(1, -1)));
    if (target === undefined) out.write(text);
    else out.deliver(text, target);
  };
}

function lorem(tag: Tag, parser: Parser): Node {
  const takeLast = (...words: string[]): string | undefined =>
    words.includes(tag.bits.at(-1) ?? "") ? tag.bits.pop() : undefined;
  const common = !takeLast("random");
  const method = takeLast("w", "p", "b") ?? "b";
  const count = parser.expression(tag.expect("[count] [w|p|b] [random]", 0, 1)[0] ?? "1");
  const text = (value: unknown): string => loremText(Number(toInteger(value) ?? 1), method, common);
  return (out) => out.write(out.call(text, emitValue(out, count)));
}

function listVariables(run: Run, scope: Scope): string {
  const names = run.page.options.debug ? scope.visibleNames() : [];
  return escapeHtml(names.map((name) => `${name}: ${describe(scope.get(name))}\n`).join(""));
}

export const OUTPUT_TAGS: Record<string, TagParser> = {
  debug: () => (out) => out.write(out.call(listVariables, "run", out.scope)),
  filter: filterTag,
  firstof,
  lorem,
  now,
  spaceless,
  templatetag,
  widthratio,
};
