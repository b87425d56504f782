import { HttpUsageError } from "../errors.js";
import { checkCookie, type Cookie, type CookieOptions } from "./cookies.js";
import { assignHeaders, checkedHeader, type HeaderValues, ResponseHeaders } from "./headers.js";

export interface ResponseOptions {
  /** Default 200. */
  status?: number;
  /** Default `text/html; charset=utf-8`. */
  contentType?: string;
  headers?: HeaderValues;
}

export type Content = string | Uint8Array;

/** Chunks that are sent as they come: a generator, a Node stream or a web stream. */
export type ContentStream = AsyncIterable<Content> | Iterable<Content>;

const HTML = "text/html; charset=utf-8";
const NO_COOKIES: readonly Cookie[] = Object.freeze([]);

let lastContentType = HTML;

// A site uses few content types, so most responses skip the check.
function checkedContentType(contentType: string): string {
  if (contentType !== lastContentType) lastContentType = checkedHeader("content-type", contentType)[1];
  return lastContentType;
}

/**
 * A response whose content is already in memory, and the base of every other response.
 *
 * @example
 * new HttpResponse("a,b\n", { contentType: "text/csv", headers: { "cache-control": "no-store" } });
 */
export class HttpResponse {
  status: number;
  content: Content;
  /** What a streaming response sends in place of `content`. */
  stream: ContentStream | undefined = undefined;
  readonly headers: ResponseHeaders;
  #cookies = NO_COOKIES;

  constructor(content: Content = "", options?: ResponseOptions) {
    this.content = content;
    this.status = options?.status ?? 200;
    if (!(Number.isInteger(this.status) && this.status >= 200 && this.status <= 599)) {
      throw new HttpUsageError("bad_status", `A status must be a whole number from 200 to 599, not ${this.status}.`);
    }
    if (typeof content !== "string" && !(content instanceof Uint8Array)) {
      throw new HttpUsageError(
        "bad_content",
        "A response's content must be a string or bytes. Await a promise first, and use JsonResponse for data.",
      );
    }
    const contentType = options?.contentType;
    this.headers = new ResponseHeaders(["content-type", contentType ? checkedContentType(contentType) : HTML]);
    if (options?.headers) assignHeaders(this.headers, options.headers);
  }

  /** The cookies that this response sets. */
  get cookies(): readonly Cookie[] {
    return this.#cookies;
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    this.#add({ ...options, name, value, salt: undefined });
  }

  /** Sets a cookie that the client can read but not change. Read it with `request.getSignedCookie`. */
  setSignedCookie(name: string, value: string, options: CookieOptions & { salt?: string } = {}): void {
    this.#add({ ...options, name, value, salt: options.salt ?? "" });
  }

  /** The path and domain must be those that the cookie was set with. */
  deleteCookie(name: string, options: Omit<CookieOptions, "maxAge" | "expires"> = {}): void {
    this.setCookie(name, "", { ...options, maxAge: 0, expires: new Date(0) });
  }

  #add(cookie: Cookie): void {
    checkCookie(cookie);
    const isOther = ({ name, path = "/", domain }: Cookie): boolean =>
      name !== cookie.name || path !== (cookie.path ?? "/") || domain !== cookie.domain;
    this.#cookies = [...this.#cookies.filter(isOther), cookie];
  }
}
