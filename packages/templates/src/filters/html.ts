import { pad } from "../dates/duration.js";
import { TemplateError } from "../errors.js";
import { isTruthy, requireList } from "../values/collections.js";
import { escapeHtml, isHtml, markSafe } from "../values/html.js";
import { requireInteger } from "../values/numbers.js";
import { toHtml, toText } from "../values/stringify.js";
import { countOf, normalizeNewlines, unicodeEscape } from "../values/strings.js";
import { filter, textFilter, type Filter, type Filters } from "./filter.js";
import { scanHtml } from "./html-scanner.js";
import { toJson } from "./json.js";
import { urlize } from "./urlize.js";

const MAX_STRIPPING_PASSES = 50;
const REFERENCE = /(&(?:#(?:\d+|x[\da-f]+)(?=[^\da-f])|[a-z][-.a-z\d]*(?=[^a-z\d])));?/gi;

type Escape = (text: string) => string;

/** A filter that makes HTML of text. `escape` does nothing if the text is safe or autoescaping is off. */
function markupFilter(
  argument: Filter["argument"],
  build: (text: string, escape: Escape, argument: unknown) => string,
): Filter {
  const apply: Filter["apply"] = (value, given, run) =>
    markSafe(build(toText(value), run.autoescape && !isHtml(value) ? escapeHtml : String, given));
  return filter(argument, apply, { input: "text" });
}

function lineBreaks(text: string): string {
  return normalizeNewlines(text).replaceAll("\n", "<br>");
}

function paragraphs(text: string): string {
  return normalizeNewlines(text)
    .split(/\n{2,}/)
    .map((paragraph) => `<p>${lineBreaks(paragraph)}</p>`)
    .join("\n\n");
}

function numberLines(text: string): string {
  const lines = text.split("\n");
  return lines.map((line, index) => `${pad(index + 1, String(lines.length).length)}. ${line}`).join("\n");
}

function stripOnce(html: string): string {
  let text = "";
  let read = 0;
  for (const piece of scanHtml(html)) {
    read += piece.text.length;
    if (piece.kind === "raw") text += piece.text;
    else if (piece.kind === "text") text += closeReferences(piece.text, read < html.length);
  }
  return text;
}

/** Strips again for as long as taking tags out makes new ones. */
function stripTags(html: string): string {
  let text = html;
  for (let pass = 0; text.includes("<") && text.includes(">"); pass++) {
    if (pass === MAX_STRIPPING_PASSES) {
      throw new TemplateError(
        "markup_too_deep",
        `"striptags" refuses tags hidden inside tags ${MAX_STRIPPING_PASSES} deep.`,
      );
    }
    const stripped = stripOnce(text);
    if (countOf(stripped, "<") === countOf(text, "<")) break;
    text = stripped;
  }
  return text;
}

/** Django writes back whatever reads as a character reference with its semicolon, unless it ends the input. */
function closeReferences(text: string, isFollowed: boolean): string {
  return isFollowed ? `${text}<`.replace(REFERENCE, "$1;").slice(0, -1) : text.replace(REFERENCE, "$1;");
}

function listItems(items: readonly unknown[], depth: number, escape: (item: unknown) => string): string {
  const indent = "\t".repeat(depth);
  const lines: string[] = [];
  for (let index = 0; index < items.length; index++) {
    const title = escape(items[index]);
    const children = Array.isArray(items[index + 1]) ? (items[++index] as unknown[]) : [];
    const inner =
      children.length > 0
        ? `\n${indent}<ul>\n${listItems(children, depth + 1, escape)}\n${indent}</ul>\n${indent}`
        : "";
    lines.push(`${indent}<li>${title}${inner}</li>`);
  }
  return lines.join("\n");
}

function jsonScript(value: unknown, id: unknown): unknown {
  return markSafe(
    `<script${isTruthy(id) ? ` id="${toHtml(id)}"` : ""} type="application/json">${toJson(value)}</script>`,
  );
}

const escapeOnce = (value: unknown): unknown => markSafe(toHtml(value));
const trust = (value: unknown): unknown => markSafe(toText(value));

export const HTML_FILTERS: Filters = {
  escape: filter("none", escapeOnce, { input: "text" }),
  escapejs: markupFilter("none", (text) => text.replace(/[\\'"<>&=;`\u2028\u2029-]|[^ -\uffff]/g, unicodeEscape)),
  escapeseq: filter("none", (value) => requireList(value, "escapeseq").map(escapeOnce)),
  force_escape: markupFilter("none", escapeHtml),
  json_script: filter("optional", jsonScript),
  linebreaks: markupFilter("none", (text, escape) => paragraphs(escape(text))),
  linebreaksbr: markupFilter("none", (text, escape) => lineBreaks(escape(text))),
  linenumbers: markupFilter("none", (text, escape) => numberLines(escape(text))),
  safe: filter("none", trust, { input: "text" }),
  safeseq: filter("none", (value) => requireList(value, "safeseq").map(trust), { keepsSafety: true }),
  striptags: textFilter("none", stripTags),
  unordered_list: filter("none", (value, _, run) =>
    markSafe(listItems(requireList(value, "unordered_list"), 1, run.autoescape ? toHtml : toText)),
  ),
  urlize: markupFilter("none", (text, escape) => urlize(text, escape)),
  urlizetrunc: markupFilter("required", (text, escape, limit) =>
    urlize(text, escape, Number(requireInteger(limit, "urlizetrunc"))),
  ),
};
