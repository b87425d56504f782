import { MailError } from "./errors.js";

/** `ida@example.org`, `Ida <ida@example.org>`, or the two parts apart, which suits a name that a visitor typed. */
export type Address = string | { readonly name: string; readonly address: string };

const MAILBOX = /^[^\s\p{Cc}<>()[\],;:\\"@]+@(?:[^\s\p{Cc}<>()[\],;:\\"@]+|\[[\w.:]+\])$/u;
const NAMED = /^("(?:[^"\\]|\\.)*" *|[^<>"@]*)<([^<>]*)>$/;

export function checkHeader(name: string, value: string): string {
  if (typeof value === "string" && !/[\r\n\0]/.test(value)) return value;
  throw new MailError("bad_header", `The ${name} of a mail must be one line of text, with no line break or NUL.`);
}

/** One mailbox, never a list or a group: a comma in a visitor's text must not add a recipient. */
export function parseAddress(given: Address, role: string): Exclude<Address, string> {
  let parts = given;
  if (typeof parts === "string") {
    const text = checkHeader(role, parts).trim();
    const [, name = "", address = text] = NAMED.exec(text) ?? [];
    parts = { name: name.trim().replace(/^"(.*)"$/, (_all, inner: string) => inner.replace(/\\(.)/g, "$1")), address };
  }
  if (MAILBOX.test(checkHeader(role, parts.address))) return { ...parts, name: checkHeader(role, parts.name) };
  throw new MailError(
    "bad_address",
    `The ${role} ${JSON.stringify(parts.address)} is not one address. Write ida@example.org or Ida <ida@example.org>, and give several as a list.`,
  );
}

export function formatAddress(given: Address, role: string): string {
  const { name, address } = parseAddress(given, role);
  if (!name) return address;
  return `${/^[\p{L}\p{N} ]+$/u.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`} <${address}>`;
}
