import { createRequire } from "node:module";
import { forwardSearch } from "../values/strings.js";

export interface Piece {
  /** `raw` is the content of a script or a style, and `other` a comment or a declaration. */
  kind: "text" | "raw" | "start" | "end" | "other";
  text: string;
  name: string;
}

let decoder: ((text: string) => string) | undefined;

/** Turns entities into characters. The table of names is large, so it is loaded when one first turns up. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  decoder ??= (createRequire(import.meta.url)("entities/decode") as typeof import("entities/decode")).decodeHTML;
  return decoder(text);
}

type Search = ReturnType<typeof forwardSearch>;

/** Where a start tag ends, passing over quoted values, and whether it was closed. */
function endOfStartTag(html: string, start: number, next: Search): [end: number, closed: boolean] {
  const landmark = />|=\s*(["'])/g;
  landmark.lastIndex = start;
  for (let match = landmark.exec(html); match; match = landmark.exec(html)) {
    if (match[1] === undefined) return [landmark.lastIndex, true];
    const close = next(match[1], landmark.lastIndex);
    if (close === Infinity) return [next(">", match.index) + 1, false];
    landmark.lastIndex = close + 1;
  }
  return [Infinity, false];
}

function markupAt(html: string, start: number, next: Search): [Piece["kind"], number] {
  if (/[a-z]/i.test(html.charAt(start + 1))) {
    const [end, closed] = endOfStartTag(html, start, next);
    return [closed ? "start" : "text", end];
  }
  const closer = html.startsWith("<!--", start) ? "-->" : html.startsWith("<![CDATA[", start) ? "]]>" : ">";
  const end = next(closer, start + (closer === ">" ? 2 : 4)) + closer.length;
  if (end === Infinity) return ["text", next(">", start) + 1];
  return [/^<\/ ?[a-z]/i.test(html.slice(start, start + 4)) ? "end" : "other", end];
}

/** Cuts HTML into tags and text in one pass. Markup that is never closed counts as text. */
export function* scanHtml(html: string): Generator<Piece> {
  const next = forwardSearch(html);
  const opener = /<[a-z/!?]/gi;
  let position = 0;
  for (let match = opener.exec(html); match; match = opener.exec(html)) {
    if (match.index > position) yield { kind: "text", text: html.slice(position, match.index), name: "" };
    const [kind, end] = markupAt(html, match.index, next);
    const text = html.slice(match.index, end);
    const name = /^<\/? ?([^\s/>]*)/.exec(text)?.[1]?.toLowerCase() ?? "";
    yield { kind, text, name };
    position = Math.min(end, html.length);
    if (kind === "start" && (name === "script" || name === "style") && !text.endsWith("/>")) {
      const closing = new RegExp(`</${name}\\s*>`, "gi");
      closing.lastIndex = position;
      const close = closing.exec(html)?.index;
      if (close === undefined) return;
      yield { kind: "raw", text: html.slice(position, close), name };
      position = close;
    }
    opener.lastIndex = position;
  }
  if (position < html.length) yield { kind: "text", text: html.slice(position), name: "" };
}
