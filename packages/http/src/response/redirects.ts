import { quoted, SuspiciousOperation } from "../errors.js";
import { splitUrl } from "../security/safe-redirect.js";
import { iriToUri } from "./percent-encode.js";
import { HttpResponse, type ResponseOptions } from "./response.js";

export interface RedirectResponseOptions extends ResponseOptions {
  /** Has the client repeat the method and body: 307 in place of 302, and 308 in place of 301. */
  preserveRequest?: boolean;
}

const SCHEMES = ["", "http", "https", "ftp"];
const LONGEST = 16_384;

function refuse(url: string, reason: string): never {
  throw new SuspiciousOperation(`Cannot redirect to ${quoted(url)}: ${reason}.`, { code: "disallowed_redirect" });
}

/**
 * A 302 to a path or URL.
 *
 * @example
 * new HttpResponseRedirect("/thanks/");
 */
export class HttpResponseRedirect extends HttpResponse {
  constructor(url: string, options: RedirectResponseOptions = {}) {
    super("", { status: options.preserveRequest ? 307 : 302, ...options });
    if (url.length > LONGEST) refuse(url, `it is longer than ${LONGEST} characters`);
    if (!SCHEMES.includes(splitUrl(url).scheme)) refuse(url, "only http, https and ftp are allowed");
    this.headers.set("location", iriToUri(url));
  }

  get url(): string {
    return this.headers.get("location") ?? "";
  }
}

/** A 301 to a path or URL. */
export class HttpResponsePermanentRedirect extends HttpResponseRedirect {
  constructor(url: string, options: RedirectResponseOptions = {}) {
    super(url, { status: options.preserveRequest ? 308 : 301, ...options });
  }
}
