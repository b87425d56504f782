/** Python's white space, for a character class. JavaScript's differs: it has the byte-order mark and lacks five others. */
export const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";
/** Python's `\w`, for a character class in a pattern with the `u` flag. */
export const WORD = "\\p{L}\\p{N}_";

const ONE_SPACE = new RegExp(`[${SPACE}]`);
const WORDS = new RegExp(`[^${SPACE}]+`, "g");
const SURROGATE = /[\ud800-\udfff]/;
const LINE_BREAK = new RegExp(`\\r\\n|[${"\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029"}]`);

// These two loop because a pattern anchored at the end takes quadratic time.
export function stripEnd(text: string, unwanted: RegExp = ONE_SPACE): string {
  let end = text.length;
  while (end > 0 && unwanted.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function stripStart(text: string, unwanted: RegExp = ONE_SPACE): string {
  let start = 0;
  while (start < text.length && unwanted.test(text.charAt(start))) start++;
  return text.slice(start);
}

export function strip(text: string, unwanted: RegExp = ONE_SPACE): string {
  return stripEnd(stripStart(text, unwanted), unwanted);
}

export function words(text: string): string[] {
  return text.match(WORDS) ?? [];
}

export function splitLines(text: string): string[] {
  const lines = text.split(LINE_BREAK);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

export function normalizeNewlines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** The text as something indexed by code point: itself, unless it holds surrogate pairs. */
export function characters(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

export function sliceText(text: string, start?: number, end?: number): string {
  const part = characters(text).slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

export function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** NFC. Sorting a run of marks takes quadratic time, so runs longer than any language needs are done in pieces. */
export function compose(text: string): string {
  return text
    .split(/(\p{M}{64})/u)
    .map((part) => part.normalize("NFC"))
    .join("");
}

const DIGRAPHS = "ǄǅǆǇǈǉǊǋǌǱǲǳ";

function titleLetter(letter: string): string {
  const digraph = DIGRAPHS.indexOf(letter);
  if (digraph >= 0) return DIGRAPHS.charAt(digraph - (digraph % 3) + 1);
  if (/\p{Script=Georgian}/u.test(letter)) return letter;
  const [first = "", ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}

/** The first letter in title case and the rest in lower case. */
export function capitalize(text: string): string {
  const [first] = text;
  return first === undefined ? "" : titleLetter(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

export function titleCase(text: string): string {
  return text.replace(/\p{Cased}+/gu, capitalize);
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Percent-encodes all but letters, digits, `_.-~` and the ASCII characters in `safe`. */
export function percentEncode(text: string, safe: string): string {
  const kept = new Set(safe);
  const encode = (byte: number): string =>
    byte < 128 && kept.has(String.fromCharCode(byte))
      ? String.fromCharCode(byte)
      : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/[^\w.~-]+/g, (run) => Array.from(Buffer.from(run), encode).join(""));
}

export function encodeQuery(pairs: readonly (readonly [string, string])[]): string {
  return pairs.map((pair) => pair.map((part) => percentEncode(part, " ").replaceAll(" ", "+")).join("=")).join("&");
}

/** An `indexOf` for positions that only grow, which never scans the same text twice. */
export function forwardSearch(text: string): (needle: string, from: number) => number {
  const found = new Map<string, number>();
  return (needle, from) => {
    let at = found.get(needle) ?? -1;
    if (at < from) at = text.indexOf(needle, from);
    found.set(needle, at < 0 ? Infinity : at);
    return at < 0 ? Infinity : at;
  };
}
