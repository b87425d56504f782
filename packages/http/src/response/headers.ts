import { HttpUsageError, quoted } from "../errors.js";

export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const PLAIN = /^[\t -~\xa0-\xff]*$/;

export type HeaderValues = Readonly<Record<string, string | number | undefined>> | Iterable<readonly [string, string]>;

/** The name in lower case and the value as it can be sent. Text beyond Latin-1 becomes a MIME encoded word. */
export function checkedHeader(name: string, value: string): [string, string] {
  if (!TOKEN.test(name)) throw new HttpUsageError("bad_header", `${quoted(name)} is not a valid header name.`);
  if (PLAIN.test(value)) return [name.toLowerCase(), value];
  if (/[\r\n]/.test(value)) {
    throw new HttpUsageError("bad_header", `The ${name} header cannot hold a line break: ${quoted(value)}.`);
  }
  return [name.toLowerCase(), `=?utf-8?b?${Buffer.from(value).toString("base64")}?=`];
}

/** The headers of a response. Names are case-insensitive. Cookies are set on the response itself. */
export class ResponseHeaders implements Iterable<[string, string]> {
  // Names and values alternate: for a handful of headers this beats a Map, and Node takes it as it is.
  readonly #flat: string[];

  constructor(flat: string[]) {
    this.#flat = flat;
  }

  get(name: string): string | null {
    const index = this.#find(name.toLowerCase());
    return index < 0 ? null : this.#flat[index + 1]!;
  }

  has(name: string): boolean {
    return this.#find(name.toLowerCase()) >= 0;
  }

  set(name: string, value: string | number): void {
    const [key, text] = checkedHeader(name, String(value));
    const index = this.#find(key);
    if (index < 0) this.#flat.push(key, text);
    else this.#flat[index + 1] = text;
  }

  /** Adds a value to a header's list. */
  append(name: string, value: string): void {
    const earlier = this.get(name);
    if (name.toLowerCase() === "set-cookie") this.#flat.push(...checkedHeader(name, value));
    else this.set(name, earlier === null ? value : `${earlier}, ${value}`);
  }

  delete(name: string): void {
    for (let index; (index = this.#find(name.toLowerCase())) >= 0;) this.#flat.splice(index, 2);
  }

  /** Tells caches that the response depends on a request header, such as `Cookie`. */
  vary(name: string): void {
    const listed = (this.get("vary") ?? "").split(",").map((each) => each.trim().toLowerCase());
    if (!listed.includes("*") && !listed.includes(name.toLowerCase())) this.append("vary", name);
  }

  *[Symbol.iterator](): Generator<[string, string]> {
    for (let index = 0; index < this.#flat.length; index += 2) yield [this.#flat[index]!, this.#flat[index + 1]!];
  }

  /** Adds those of some already checked headers that are not set. */
  static addMissing(headers: ResponseHeaders, checked: readonly (readonly [string, string])[]): void {
    for (const header of checked) if (headers.#find(header[0]) < 0) headers.#flat.push(header[0], header[1]);
  }

  /** A copy of the names and values, alternating. */
  static flatten(headers: ResponseHeaders): string[] {
    return headers.#flat.slice();
  }

  #find(key: string): number {
    for (let index = 0; index < this.#flat.length; index += 2) if (this.#flat[index] === key) return index;
    return -1;
  }
}

export function assignHeaders(headers: ResponseHeaders, values: HeaderValues): void {
  for (const [name, value] of Symbol.iterator in values ? values : Object.entries(values)) {
    if (value === undefined) continue;
    if (name.toLowerCase() === "set-cookie") headers.append(name, String(value));
    else headers.set(name, value);
  }
}
