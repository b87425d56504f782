import { isUtf8 } from "node:buffer";
import { TemplateError } from "../errors.js";
import { normalizeNewlines } from "../values/strings.js";

function utf16Kind(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : undefined;
}

/** The text of a template file, without a byte-order mark and with LF line ends. */
export function decodeTemplate(bytes: Buffer, path: string): string {
  const kind = utf16Kind(bytes);
  const text = normalizeNewlines(new TextDecoder(kind ?? "utf-8").decode(bytes));
  // NULs are how UTF-16 without a mark, and UTF-32, look when they are read as something else.
  const fault = text.search(kind || isUtf8(bytes) ? /\0/ : /[\0\ufffd]/);
  if (fault < 0) return text.replace(/^\ufeff+/, "");
  const line = text.slice(0, fault).split("\n").length;
  throw new TemplateError("template_encoding", `${path} is not UTF-8 text: see line ${line}. Save it as UTF-8.`);
}
