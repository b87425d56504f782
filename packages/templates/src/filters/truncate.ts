import { escapeHtml } from "../values/html.js";
import { optionalInteger } from "../values/numbers.js";
import { characters, compose, sliceText, SPACE, words } from "../values/strings.js";
import { textFilter, type Filter, type Filters } from "./filter.js";
import { decodeEntities, scanHtml } from "./html-scanner.js";

const VOID_ELEMENTS = new Set(
  "area base br col embed frame hr img input link meta param source spacer track wbr".split(" "),
);
const INNER_SPACE = new RegExp(`(?<=[^${SPACE}])[${SPACE}]+(?=[^${SPACE}])`);

/** Whether a mark has a combining class, which shows in its being sorted against the lowest or highest one. */
function isCombining(character: string): boolean {
  if (character < "\u0300" || !/\p{M}/u.test(character)) return false;
  const probe = `\u0345${character.normalize("NFD")}\u0334`;
  return !probe.normalize("NFD").startsWith("\u0345");
}

function withEnding(text: string, ending: string): string {
  return text.endsWith(ending) ? text : text + ending;
}

function truncateChars(input: string, length: number): string {
  const text = compose(input);
  let count = 0;
  let position = 0;
  let end = 0;
  for (const character of text) {
    if (!isCombining(character) && ++count === length) end = position;
    if (count > length) return withEnding(text.slice(0, end), "…");
    position += character.length;
  }
  return text;
}

function truncateWords(text: string, length: number): string {
  const all = words(text);
  return all.length > length ? withEnding(all.slice(0, length).join(" "), " …") : all.join(" ");
}

/** Keeps `length` of the units that `split` cuts the text of HTML into, and closes the tags left open. */
function truncateHtml(html: string, length: number, split: (text: string) => string[], glue: string): string {
  const open: string[] = [];
  let output = "";
  let remaining = length;
  for (const { kind, text, name } of scanHtml(html)) {
    const isVoid = VOID_ELEMENTS.has(name);
    if (kind === "start") {
      output += text;
      if (!isVoid) open.push(name);
    }
    if (!isVoid && (kind === "end" || (kind === "start" && text.endsWith("/>")))) {
      output += `</${name}>`;
      if (open.at(-1) === name) open.pop();
    }
    if ((kind !== "text" && kind !== "raw") || !text) continue;
    const units = split(kind === "text" ? decodeEntities(text) : text);
    const kept = escapeHtml(units.slice(0, remaining).join(glue));
    if (units.length > remaining) {
      return (
        output +
        withEnding(kept, `${glue}…`) +
        open
          .reverse()
          .map((tag) => `</${tag}>`)
          .join("")
      );
    }
    output += kept;
    remaining -= units.length;
  }
  return output;
}

function truncateHtmlChars(input: string, length: number): string {
  const html = compose(input);
  const fitsExactly = characters(html).length === length && !/<[a-z/!?]/i.test(html) && decodeEntities(html) === html;
  return fitsExactly ? html : truncateHtml(html, length - 1, (text) => [...sliceText(text, 0, length)], "");
}

function truncator(name: string, truncate: (text: string, length: number) => string): Filter {
  return textFilter("required", (text, argument) => {
    const length = optionalInteger(argument, name);
    return length === undefined ? text : length > 0 ? truncate(text, Number(length)) : "";
  });
}

export const TRUNCATE_FILTERS: Filters = {
  truncatechars: truncator("truncatechars", truncateChars),
  truncatechars_html: truncator("truncatechars_html", truncateHtmlChars),
  truncatewords: truncator("truncatewords", truncateWords),
  truncatewords_html: truncator("truncatewords_html", (html, length) =>
    truncateHtml(html, length, (text) => text.split(INNER_SPACE), " "),
  ),
};
