import { randomBytes } from "node:crypto";
import { ProjectError } from "../errors.js";
import { cookieHeader, storeCookies } from "./cookie-jar.js";

type FieldValue = string | number | bigint | boolean | Blob;

/** A form's or a query's fields. A list repeats its key, and `undefined` leaves it out. */
export type TestFields = Readonly<Record<string, FieldValue | readonly FieldValue[] | undefined>>;

export interface TestRequestOptions {
  query?: TestFields;
  /** Sent as a browser would send it: multipart if it holds a file. */
  form?: TestFields;
  json?: unknown;
  body?: RequestInit["body"];
  headers?: Readonly<Record<string, string>>;
  /** Follows redirects within the site. Default: false. */
  follow?: boolean;
  /** With `false`, no CSRF token is added, so that the page's own can be tested. */
  csrf?: boolean;
}

/** A response whose body has been read. */
export interface TestResponse {
  status: number;
  headers: Headers;
  /** The path and query that gave this response. */
  url: string;
  text: string;
  bytes: Uint8Array;
  json(): unknown;
}

/** What a client needs of the site under test. */
export interface Target {
  fetch(request: Request): Promise<Response>;
  origin: string;
  csrf: { cookieName: string; headerName: string };
  /** Gives a path that, when it is requested, logs `user` in, or with no user logs out. */
  sessionPath(user?: object): string;
}

const MOST_REDIRECTS = 20;

function entriesOf(fields: TestFields): [string, string | Blob][] {
  return Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((each): [string, string | Blob] => [name, each instanceof Blob ? each : String(each)]),
  );
}

function encodeForm(fields: TestFields): FormData | URLSearchParams {
  const entries = entriesOf(fields);
  const form = entries.some(([, value]) => value instanceof Blob) ? new FormData() : new URLSearchParams();
  for (const [name, value] of entries) form.append(name, value as string);
  return form;
}

/**
 * A visitor with cookies of its own. Requests go through the whole site, with no socket.
 *
 * @example
 * const client = site.client();
 * await client.login(user);
 * const response = await client.post("/new/", { title: "Hello" }, { follow: true });
 */
export class TestClient {
  readonly cookies = new Map<string, string>();
  readonly #target: Target;

  constructor(target: Target) {
    this.#target = target;
  }

  get(path: string, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request("GET", path, options);
  }

  post(path: string, form?: TestFields, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request("POST", path, { form, ...options });
  }

  async request(method: string, path: string, options: TestRequestOptions = {}): Promise<TestResponse> {
    let url = new URL(path, this.#target.origin);
    for (const [name, value] of entriesOf(options.query ?? {})) url.searchParams.append(name, value as string);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const response = await this.#send(method, url, options);
      const location = response.headers.get("location");
      const isRedirect = response.status >= 300 && response.status < 400 && location !== null;
      if (!options.follow || !isRedirect || new URL(location, url).host !== url.host) return response;
      url = new URL(location, url);
      if (response.status < 307) [method, options] = ["GET", { follow: true, headers: options.headers }];
    }
    throw new ProjectError("redirect_loop", `${path} was still redirecting after ${MOST_REDIRECTS} steps.`);
  }

  /** Logs a user in, with no password. */
  login(user: object): Promise<void> {
    return this.#changeSession(user);
  }

  logout(): Promise<void> {
    return this.#changeSession();
  }

  async #changeSession(user?: object): Promise<void> {
    const { status, text } = await this.get(this.#target.sessionPath(user));
    if (status !== 204) throw new ProjectError("login_failed", `The client could not log in or out: ${text}`);
  }

  async #send(method: string, url: URL, options: TestRequestOptions): Promise<TestResponse> {
    const { cookieName, headerName } = this.#target.csrf;
    const headers = new Headers();
    if (!["GET", "HEAD"].includes(method.toUpperCase())) {
      headers.set("origin", url.origin);
      if (options.csrf !== false) {
        if (!this.cookies.has(cookieName)) this.cookies.set(cookieName, randomBytes(16).toString("hex"));
        headers.set(headerName, this.cookies.get(cookieName)!);
      }
    }
    if (this.cookies.size > 0) headers.set("cookie", cookieHeader(this.cookies));
    if (options.json !== undefined) headers.set("content-type", "application/json");
    for (const [name, value] of Object.entries(options.headers ?? {})) headers.set(name, value);
    const body = options.form ? encodeForm(options.form) : (options.body ?? JSON.stringify(options.json));

    const response = await this.#target.fetch(new Request(url, { method, headers, body }));
    storeCookies(this.cookies, response.headers);
    const bytes = new Uint8Array(await response.arrayBuffer());
    const text = new TextDecoder().decode(bytes);
    const json = (): unknown => JSON.parse(text);
    return { status: response.status, headers: response.headers, url: url.pathname + url.search, text, bytes, json };
  }
}
