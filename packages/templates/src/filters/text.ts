import { markSafe, SafeString } from "../values/html.js";
import { requireText } from "../values/kinds.js";
import { requireInteger } from "../values/numbers.js";
import { toText } from "../values/stringify.js";
import { characters, percentEncode, strip, titleCase, words } from "../values/strings.js";
import { filter, textFilter, unsafeTextFilter, type Filter, type Filters } from "./filter.js";
import { TRUNCATE_FILTERS } from "./truncate.js";
import { wordwrap } from "./wordwrap.js";

const KEYPAD = "22233344455566677778889999";

function padder(name: string, spacesBefore: (margin: number, width: number) => number): Filter {
  return textFilter("required", (text, argument) => {
    const width = Number(requireInteger(argument, name));
    const margin = Math.max(0, width - characters(text).length);
    const before = spacesBefore(margin, width);
    return " ".repeat(before) + text + " ".repeat(margin - before);
  });
}

function cut(value: unknown, argument: unknown): unknown {
  const unwanted = requireText(argument, "cut");
  const text = toText(value).replaceAll(unwanted, "");
  // Without their semicolons, entities would be broken.
  return value instanceof SafeString && unwanted !== ";" ? markSafe(text) : text;
}

function slugify(text: string): string {
  const ascii = text.replace(/[^\0-~]/gu, (character) => character.normalize("NFKD").replace(/[^\0-~]/g, ""));
  const kept = words(ascii.toLowerCase())
    .join(" ")
    .replace(/[^\w -]/g, "");
  return strip(kept.replace(/[- ]+/g, "-"), /[-_]/);
}

function title(text: string): string {
  return titleCase(text)
    .replace(/[a-z]'[A-Z]/g, (match) => match.toLowerCase())
    .replace(/\p{Nd}[A-Z]/gu, (match) => match.toLowerCase());
}

function phone2numeric(value: unknown): string {
  const text = requireText(value, "phone2numeric");
  return text.toLowerCase().replace(/[a-z]/g, (letter) => KEYPAD.charAt(letter.charCodeAt(0) - 97));
}

export const TEXT_FILTERS: Filters = {
  ...TRUNCATE_FILTERS,
  addslashes: textFilter("none", (text) => text.replace(/[\\"']/g, "\\$&")),
  capfirst: textFilter("none", (text) => text.replace(/^./su, (first) => first.toUpperCase())),
  center: padder("center", (margin, width) => (margin >> 1) + (margin & width & 1)),
  cut: filter("required", cut, { input: "text" }),
  iriencode: textFilter("none", (text) => percentEncode(text, "/#%[]=:;$&()+,!?*@'")),
  ljust: padder("ljust", () => 0),
  lower: textFilter("none", (text) => text.toLowerCase()),
  make_list: unsafeTextFilter("none", (text) => [...text]),
  phone2numeric: filter("none", phone2numeric, { keepsSafety: true }),
  rjust: padder("rjust", (margin) => margin),
  slugify: textFilter("none", slugify),
  title: textFilter("none", title),
  upper: unsafeTextFilter("none", (text) => text.toUpperCase()),
  urlencode: unsafeTextFilter("optional", (text, safe) => percentEncode(text, toText(safe ?? "/"))),
  wordcount: unsafeTextFilter("none", (text) => words(text).length),
  wordwrap: textFilter("required", (text, width) => wordwrap(text, Number(requireInteger(width, "wordwrap")))),
};
