import { BadRequest } from "../errors.js";
import type { Limits } from "../settings.js";
import { overLimit } from "./limits.js";

/** Percent-decodes strictly: a broken escape is refused rather than turned into other text. */
export function percentDecode(text: string, where: "path" | "query string" | "form"): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch (cause) {
    throw new BadRequest(`The ${where} is not valid percent-encoded UTF-8. Write a percent sign as %25.`, {
      code: "malformed_encoding",
      cause,
    });
  }
}

export function parseUrlEncoded(text: string, where: "query string" | "form", limits: Limits): [string, string][] {
  const fields: [string, string][] = [];
  const spaced = text.replaceAll("+", " ");
  // Splitting the text would build every field before the limit could refuse one.
  for (let start = 0, end; start < spaced.length; start = end + 1) {
    end = spaced.indexOf("&", start);
    if (end < 0) end = spaced.length;
    if (end === start) continue;
    const pair = spaced.slice(start, end);
    if (fields.length >= limits.fields) throw overLimit(limits, "fields");
    const equals = pair.indexOf("=");
    const [name, value] = equals < 0 ? [pair, ""] : [pair.slice(0, equals), pair.slice(equals + 1)];
    fields.push([percentDecode(name, where), percentDecode(value, where)]);
  }
  return fields;
}
