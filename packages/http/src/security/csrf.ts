import { HttpUsageError, PermissionDenied, quoted } from "../errors.js";
import { andThen } from "../maybe-promise.js";
import { type HttpRequest, stateOf } from "../request/request.js";
import type { CookieOptions } from "../response/cookies.js";
import type { Middleware, View } from "../view.js";
import { secretIn } from "./csrf-token.js";
import { coversHost } from "./hosts.js";
import { sameSecret } from "./signer.js";

export interface CsrfOptions {
  /** Other origins whose pages may post here, such as `https://example.com` or `https://*.example.com`. */
  trustedOrigins?: readonly string[];
  /** Default `csrftoken`. */
  cookieName?: string;
  /** Default `X-CSRFToken`. */
  headerName?: string;
  /** By default the cookie lasts a year, is `SameSite=Lax`, and is `Secure` on HTTPS. */
  cookie?: CookieOptions;
}

const FIELD = "csrfmiddlewaretoken";
const YEAR = 52 * 7 * 24 * 3600;
const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS", "TRACE"]);
const exemptViews = new WeakSet<object>();

/** A refusal. The message is for the visitor, and the advice for the site's log. */
export class CsrfFailure extends PermissionDenied {
  constructor(
    code: string,
    message: string,
    readonly advice: string,
  ) {
    super(message, { code });
  }
}

/**
 * Lets a view take requests with no CSRF token, as a webhook must. Make it the outermost wrapper.
 *
 * @example
 * const webhook = csrfExempt(async (request) => new JsonResponse(await request.json()));
 */
export function csrfExempt<Params = object>(view: View<Params>): View<Params> {
  const exempt: View<Params> = (request, params) => view(request, params);
  exemptViews.add(exempt);
  return exempt;
}

export function needsCsrfCheck(request: HttpRequest, view: object): boolean {
  return !SAFE_METHODS.has(request.method) && !exemptViews.has(view);
}

/** Sends the cookie with every response that used the token. */
export function csrfCookie(options: CsrfOptions): Middleware {
  return (request, next) =>
    andThen(next(request), (response) => {
      const { csrfSecret, settings } = stateOf(request);
      if (csrfSecret === undefined) return response;
      const cookie = { maxAge: YEAR, secure: request.isSecure, ...options.cookie };
      response.setCookie(settings.csrfCookieName, csrfSecret, cookie);
      response.headers.vary("Cookie");
      return response;
    });
}

function originOf(url: string): URL | undefined {
  return /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
}

function trustIn(trusted: string): (origin: URL) => boolean {
  const url = originOf(trusted.replace("://*.", "://"));
  if (url?.href !== `${url?.origin}/`) {
    throw new HttpUsageError(
      "invalid_option",
      `${quoted(trusted)} in csrf.trustedOrigins is not an origin. Write it as "https://example.com" or "https://*.example.com".`,
    );
  }
  const pattern = trusted.includes("://*.") ? `.${url.host}` : url.host;
  return (origin) => origin.protocol === url.protocol && coversHost(pattern, origin.host);
}

function originAdvice(request: HttpRequest, given: string, own: string): string {
  const origin = originOf(given)?.origin ?? given;
  const problem = `The request came from ${quoted(origin)}, but this site sees itself as ${quoted(own)}.`;
  const trust = "If that origin is yours, add it to csrf.trustedOrigins.";
  const isProxied =
    origin === `https://${request.host}` ||
    request.headers.has("x-forwarded-proto") ||
    request.headers.has("x-forwarded-host");
  return isProxied && stateOf(request).settings.proxies === 0
    ? `${problem} Behind a proxy that sets X-Forwarded-Proto and X-Forwarded-Host, set trustProxy: true. ${trust}`
    : `${problem} ${trust}`;
}

/** Makes the check that an unsafe request must pass before its view runs. */
export function csrfCheck(options: CsrfOptions): (request: HttpRequest) => Promise<void> {
  const { headerName = "X-CSRFToken", trustedOrigins = [] } = options;
  const trusted = trustedOrigins.map(trustIn);

  function checkOrigin(request: HttpRequest): void {
    // With no Origin, only HTTPS has a Referer that can be relied on.
    const given = request.headers.get("origin") ?? (request.isSecure ? (request.headers.get("referer") ?? "") : null);
    if (given === null) return;
    if (given === "") {
      const advice = "An HTTPS request needs an Origin or a Referer header. Check securityHeaders.referrerPolicy.";
      throw new CsrfFailure("csrf_no_referer", "Your browser did not say which page sent this form.", advice);
    }
    const own = `${request.scheme}://${request.host}`;
    const origin = originOf(given);
    if (origin && (origin.origin === originOf(own)?.origin || trusted.some((trusts) => trusts(origin)))) return;
    throw new CsrfFailure(
      "csrf_bad_origin",
      "This form was sent from another site.",
      originAdvice(request, given, own),
    );
  }

  return async (request) => {
    checkOrigin(request);
    const { csrfCookieName } = stateOf(request).settings;
    const secret = secretIn(request.cookies.get(csrfCookieName));
    if (secret === undefined) {
      throw new CsrfFailure(
        "csrf_no_cookie",
        "This form needs a cookie that your browser did not send. Allow cookies, reload the form and try again.",
        `The ${csrfCookieName} cookie is missing or malformed. It is sent with any page that reads request.csrfToken.`,
      );
    }
    const fits = (token: unknown): boolean => sameSecret(secretIn(token) ?? "", secret);
    if (fits(request.headers.get(headerName))) return;
    if (request.method === "POST" && stateOf(request).body.isForm && fits((await request.formData()).get(FIELD)))
      return;
    throw new CsrfFailure(
      "csrf_bad_token",
      "This form is out of date or lacks its security token. Reload it and try again.",
      `No token fits the cookie. Put {% csrf_token %} in the form, send the ${headerName} header, or use csrfExempt.`,
    );
  };
}
