import { andThen } from "../maybe-promise.js";
import { checkedHeader, ResponseHeaders } from "../response/headers.js";
import type { Middleware } from "../view.js";

/** Each is the header's value, or `false` to leave it out. A header that a view has set is kept. */
export interface SecurityHeaderOptions {
  /** Default `nosniff`. */
  contentTypeOptions?: "nosniff" | false;
  /** Default `DENY`. */
  frameOptions?: "DENY" | "SAMEORIGIN" | false;
  /** Default `same-origin`. */
  referrerPolicy?: string | false;
  /** Default `same-origin`. */
  crossOriginOpenerPolicy?: string | false;
  /** Not sent by default. */
  contentSecurityPolicy?: string | false;
  /** Such as `max-age=31536000; includeSubDomains`. Sent on HTTPS only, and not by default. */
  strictTransportSecurity?: string | false;
}

function present(headers: Record<string, string | false | undefined>): [string, string][] {
  return Object.entries(headers).flatMap(([name, value]) => (value ? [checkedHeader(name, value)] : []));
}

export function securityHeaders(options: SecurityHeaderOptions): Middleware {
  const plain = present({
    "x-content-type-options": options.contentTypeOptions ?? "nosniff",
    "x-frame-options": options.frameOptions ?? "DENY",
    "referrer-policy": options.referrerPolicy ?? "same-origin",
    "cross-origin-opener-policy": options.crossOriginOpenerPolicy ?? "same-origin",
    "content-security-policy": options.contentSecurityPolicy,
  });
  const secure = [...plain, ...present({ "strict-transport-security": options.strictTransportSecurity })];
  return (request, next) =>
    andThen(next(request), (response) => {
      ResponseHeaders.addMissing(response.headers, request.isSecure ? secure : plain);
      return response;
    });
}
