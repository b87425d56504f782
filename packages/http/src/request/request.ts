import type { ResolverMatch } from "@quintette/urls";
import { BadRequest, BadSignature } from "../errors.js";
import { iriToUri } from "../response/percent-encode.js";
import { maskSecret, newSecret, secretIn } from "../security/csrf-token.js";
import { parseCookies } from "./cookies.js";
import type { RequestHeaders } from "./headers.js";
import type { RequestState } from "./state.js";
import { parseUrlEncoded, percentDecode } from "./urlencoded.js";

/** The hidden state of a request. The class sets this, since only it can reach its private field. */
export let stateOf: (request: HttpRequest) => RequestState;

/**
 * A request. All but its method and path is worked out on first use.
 *
 * @example
 * const search: View = (request) => new JsonResponse({ words: request.query.getAll("q") });
 */
export class HttpRequest {
  /** In upper case. */
  readonly method: string;
  /** Percent-decoded, without the query string. */
  readonly path: string;
  /** The path and query string as they were sent. */
  readonly fullPath: string;
  /** The route that the path matched. */
  resolverMatch: ResolverMatch<unknown> | undefined;

  readonly #state: RequestState;
  #query: URLSearchParams | undefined;
  #cookies: Map<string, string> | undefined;
  #csrfToken: string | undefined;

  static {
    stateOf = (request) => request.#state;
  }

  constructor(state: RequestState) {
    const { method, target } = state.source;
    const mark = target.indexOf("?");
    this.#state = state;
    this.method = method;
    this.fullPath = target;
    this.path = mark < 0 ? target : target.slice(0, mark);
    try {
      if (target.includes("%00")) throw new BadRequest("A URL cannot hold a NUL byte (%00).", { code: "nul_in_url" });
      this.path = percentDecode(this.path, "path");
      if (mark >= 0) percentDecode(this.queryString, "query string");
    } catch (error) {
      // The error page needs a request too, so the refusal comes later.
      state.urlError = error as Error;
      this.#query = new URLSearchParams();
    }
  }

  /** What follows the `?`, as it was sent. */
  get queryString(): string {
    const mark = this.fullPath.indexOf("?");
    return mark < 0 ? "" : this.fullPath.slice(mark + 1);
  }

  get query(): URLSearchParams {
    return (this.#query ??= new URLSearchParams(
      parseUrlEncoded(this.queryString, "query string", this.#state.settings.limits),
    ));
  }

  get headers(): RequestHeaders {
    return this.#state.headers;
  }

  get cookies(): ReadonlyMap<string, string> {
    return (this.#cookies ??= parseCookies(this.headers.get("cookie") ?? ""));
  }

  /** The host, with its port if it was sent. It is always one of `allowedHosts`. */
  get host(): string {
    const state = this.#state;
    return state.settings.checkHost(
      state.forwarded("x-forwarded-host") ?? (state.source.headers.host as string | undefined) ?? "",
    );
  }

  /** False when `allowedHosts` has `*`, so that `host` is whatever the client says. */
  get isHostListed(): boolean {
    return !this.#state.settings.options.allowedHosts?.includes("*");
  }

  get isSecure(): boolean {
    const forwarded = this.#state.forwarded("x-forwarded-proto");
    return forwarded === undefined ? this.#state.source.encrypted : forwarded.toLowerCase() === "https";
  }

  get scheme(): "http" | "https" {
    return this.isSecure ? "https" : "http";
  }

  /** The client's address. A request made with `app.fetch` has none. */
  get ip(): string | undefined {
    return this.#state.forwarded("x-forwarded-for") ?? this.#state.source.remoteAddress;
  }

  /** The body's media type in lower case, without parameters. */
  get contentType(): string {
    return this.#state.body.type;
  }

  /** The token for a form or the `X-CSRFToken` header. Reading it makes the response set the CSRF cookie. */
  get csrfToken(): string {
    const state = this.#state;
    state.csrfSecret ??= secretIn(this.cookies.get(state.settings.csrfCookieName)) ?? newSecret();
    return (this.#csrfToken ??= maskSecret(state.csrfSecret));
  }

  /** Replaces the CSRF secret, as a login must. */
  rotateCsrfToken(): void {
    this.#state.csrfSecret = newSecret();
    this.#csrfToken = undefined;
  }

  /** The value set by `setSignedCookie`, unless it is missing, was changed or is older than `maxAge` seconds. */
  getSignedCookie(name: string, options: { salt?: string; maxAge?: number } = {}): string | undefined {
    const signer = this.#state.settings.cookieSigner(name, options.salt);
    const signed = this.cookies.get(name);
    try {
      return signed === undefined ? undefined : signer.unsign(signed, options);
    } catch (error) {
      if (error instanceof BadSignature) return undefined;
      throw error;
    }
  }

  /** The absolute URL of a location, by default of this request. */
  buildAbsoluteUri(location?: string): string {
    const own = `${this.scheme}://${this.host}${iriToUri(this.fullPath)}`;
    return location === undefined ? own : new URL(iriToUri(location), own).href;
  }

  /** The fields and files of a URL-encoded or multipart body. Files last until the response has been sent. */
  formData(): Promise<FormData> {
    return this.#state.body.formData();
  }

  json(): Promise<unknown> {
    return this.#state.body.json();
  }

  text(): Promise<string> {
    return this.#state.body.text();
  }

  bytes(): Promise<Uint8Array> {
    return this.#state.body.bytes();
  }
}

// Templates must not call it.
Reflect.set(Reflect.get(HttpRequest.prototype, "rotateCsrfToken"), Symbol.for("quintette.altersData"), true);
