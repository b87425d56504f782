import { textOf } from "../patterns/converters.js";

type QueryValue = string | number | bigint | boolean | undefined;
type QueryValues = QueryValue | readonly QueryValue[];

export type QueryInput = Readonly<Record<string, QueryValues>> | Iterable<readonly [string, QueryValues]>;

const UNSAFE_IN_PATH = /[^\w.~!$&'()*+,;=/:@-]+/g;
const UNSAFE_IN_QUERY = /[^\w.~ -]+/g;
const encoder = new TextEncoder();

// Unlike encodeURIComponent, this leaves no character alone and does not throw on half a surrogate pair.
function percentEncode(text: string): string {
  let encoded = "";
  for (const byte of encoder.encode(text)) encoded += `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return encoded;
}

/** Percent-encodes a relative path and roots it. A second leading slash is encoded, or it would name a host. */
export function quotePath(path: string): string {
  const quoted = path.replace(UNSAFE_IN_PATH, percentEncode);
  return quoted.startsWith("/") ? `/%2F${quoted.slice(1)}` : `/${quoted}`;
}

function quoteQueryPart(value: unknown): string {
  return textOf(value).replace(UNSAFE_IN_QUERY, percentEncode).replaceAll(" ", "+");
}

export function encodeQuery(query: QueryInput): string {
  const entries = Symbol.iterator in query ? [...query] : Object.entries(query);
  return entries
    .flatMap(([key, values]) =>
      [values]
        .flat()
        .filter((value) => value !== undefined)
        .map((value) => `${quoteQueryPart(key)}=${quoteQueryPart(value)}`),
    )
    .join("&");
}
