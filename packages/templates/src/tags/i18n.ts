import { emitBindings, emitValue } from "../codegen/values.js";
import { invalidValue, TemplateSyntaxError } from "../errors.js";
import { languageInfo } from "../filters/locale.js";
import type { Node, Parser, TagParser } from "../syntax/parser.js";
import type { Bindings, Tag } from "../syntax/tag.js";
import { requireList } from "../values/collections.js";
import { markSafe } from "../values/html.js";
import { describe } from "../values/kinds.js";
import { isNumeric, toFloat } from "../values/numbers.js";
import { toText } from "../values/stringify.js";
import { strip } from "../values/strings.js";
import { getterTag, settingTag } from "./settings.js";

function takeName(tag: Tag, parser: Parser, usage: string): string {
  const name = tag.bits.shift();
  if (name === undefined) throw tag.misuse(usage);
  parser.assigned.add(name);
  return name;
}

function translate(tag: Tag, parser: Parser): Node {
  const usage = '"text" [noop] [context "name"] [as name]';
  const message = tag.takeExpression(usage);
  let target: string | undefined;
  while (tag.bits.length > 0) {
    if (tag.take("as")) target = takeName(tag, parser, usage);
    else if (tag.take("context")) tag.takeExpression(usage);
    else if (!tag.take("noop")) throw tag.misuse(usage);
  }
  return (out) => out.deliver(emitValue(out, message), target);
}

/** Parses text and variables up to the tag `end`. */
function parseMessage(parser: Parser, end: string, trimmed: boolean): Node {
  const pieces = [""];
  for (let token = parser.nextToken(); token?.kind !== "tag" || token.content !== end; token = parser.nextToken()) {
    if (token?.kind === "text") pieces.push(`${pieces.pop()}${token.content}`);
    else if (token?.kind === "variable") pieces.push(token.content, "");
    else throw new TemplateSyntaxError(`Expected {% ${end} %}. A translated block can hold only text and variables.`);
  }
  const trim = (text: string, index: number): string => {
    const padded = (index > 0 ? "|" : "") + text + (index < pieces.length - 1 ? "|" : "");
    const joined = padded
      .split("\n")
      .map((line) => strip(line))
      .filter(Boolean)
      .join(" ");
    return joined.slice(index > 0 ? 1 : 0, index < pieces.length - 1 ? -1 : undefined);
  };
  const parts = pieces.map((piece, index) =>
    index % 2 ? parser.expression(piece) : trimmed ? trim(piece, index) : piece,
  );
  return (out) => {
    for (const part of parts) {
      if (typeof part === "string") out.text(part);
      else out.print(emitValue(out, part));
    }
  };
}

function isOne(count: unknown): boolean {
  if (!isNumeric(count))
    throw invalidValue(`The count of a translated block must be a number, not ${describe(count)}.`);
  return toFloat(count) === 1;
}

function blockTranslate(tag: Tag, parser: Parser): Node {
  const usage = '[with name=value …] [count name=value] [context "name"] [trimmed] [asvar name]';
  const bindings: Bindings = new Map();
  let counter: string | undefined;
  let target: string | undefined;
  let trimmed = false;
  for (let word = tag.bits.shift(); word !== undefined; word = tag.bits.shift()) {
    const taken = word === "with" || word === "count" ? [...tag.takeBindings()] : [];
    for (const [name, value] of taken) bindings.set(name, value);
    if (word === "count" && taken.length === 1) counter = taken[0]?.[0];
    else if (word === "context") tag.takeExpression(usage);
    else if (word === "trimmed") trimmed = true;
    else if (word === "asvar") target = takeName(tag, parser, usage);
    else if (word !== "with" || taken.length === 0) throw tag.misuse(usage);
  }
  const singular = counter === undefined ? undefined : parseMessage(parser, "plural", trimmed);
  const general = parseMessage(parser, `end${tag.name}`, trimmed);
  const choose: Node = (out) => {
    if (!singular) return general(out);
    const one = out.declare(out.call(isOne, `${out.scope}.get(${JSON.stringify(counter)})`));
    out.nest(`if (${one})`, () => singular(out));
    out.nest(`if (!${one})`, () => general(out));
  };
  return (out) => {
    const text = out.capture(() => out.withScope(...emitBindings(out, bindings), choose));
    out.deliver(out.call(markSafe, text), target);
  };
}

/** A tag of the form `{% get_something for value as name %}`. */
function infoTag(describeValue: (value: unknown) => unknown): TagParser {
  return (tag) => {
    const usage = "for value as name";
    const target = tag.takeTarget();
    if (target === undefined || !tag.take("for") || tag.bits.length !== 1) throw tag.misuse(usage);
    const value = tag.takeExpression(usage);
    return (out) => out.deliver(out.call(describeValue, emitValue(out, value)), target);
  };
}

/** Django's `i18n` library with no catalogue: every message is shown as it is written. */
export const I18N_TAGS: Record<string, TagParser> = {
  translate,
  trans: translate,
  blocktranslate: blockTranslate,
  blocktrans: blockTranslate,
  language: settingTag("language", toText),
  get_current_language: getterTag((run) => run.language),
  get_current_language_bidi: getterTag((run) => languageInfo(run.language).bidi),
  get_available_languages: getterTag(() => [["en", "English"]]),
  get_language_info: infoTag(languageInfo),
  get_language_info_list: infoTag((languages) =>
    requireList(languages, "get_language_info_list").map((item) => languageInfo(Array.isArray(item) ? item[0] : item)),
  ),
};
