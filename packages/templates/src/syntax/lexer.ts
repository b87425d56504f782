import { countOf, forwardSearch, SPACE, strip } from "../values/strings.js";

export interface Token {
  kind: "text" | "variable" | "tag" | "comment";
  content: string;
  line: number;
}

const KINDS = { "{": "variable", "%": "tag", "#": "comment" } as const;
const CLOSERS = { "{": "}}", "%": "%}", "#": "#}" };

export const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'`;
const BIT = new RegExp(`[^${SPACE}'"]*(?:(?:${STRING})[^${SPACE}'"]*)+|[^${SPACE}]+`, "g");

/** Splits a tag at white space that is not inside quotes. */
export function splitBits(content: string): string[] {
  return content.match(BIT) ?? [];
}

/** Cuts a template into text and tags. A tag ends on the line where it starts, or else it is text. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const next = forwardSearch(text);
  const opener = /\{(?=[{%#])/g;
  let line = 1;
  let position = 0;
  let verbatimEnd: string | undefined;
  const takeText = (end: number): void => {
    const content = text.slice(position, end);
    if (content) tokens.push({ kind: "text", content, line });
    line += countOf(content, "\n");
  };
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const mark = text.charAt(match.index + 1) as keyof typeof KINDS;
    const close = next(CLOSERS[mark], match.index + 2);
    if (close >= next("\n", match.index)) continue;
    opener.lastIndex = close + 2;
    const content = strip(text.slice(match.index + 2, close));
    if (verbatimEnd !== undefined && (mark !== "%" || content !== verbatimEnd)) continue;
    verbatimEnd = mark === "%" && /^verbatim( |$)/.test(content) ? `end${content}` : undefined;
    takeText(match.index);
    tokens.push({ kind: KINDS[mark], content, line });
    position = close + 2;
  }
  takeText(text.length);
  return tokens;
}
