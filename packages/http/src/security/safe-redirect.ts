export interface SafeRedirectOptions {
  /** Hosts, with their ports, that an absolute URL may name. They are compared exactly. */
  allowedHosts?: Iterable<string> | null;
  requireHttps?: boolean;
}

/** Python counts the four separator controls as space too. */
function isSpace(character: string): boolean {
  return /\p{White_Space}/u.test(character) || (character >= "\x1c" && character <= "\x1f");
}

// A pattern anchored at the end would take quadratic time on a long run of spaces.
function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text[start]!)) start += 1;
  while (start < end && isSpace(text[end - 1]!)) end -= 1;
  return text.slice(start, end);
}

/** The scheme and host of a URL, after dropping what browsers drop: leading controls, tabs and line breaks. */
export function splitUrl(url: string): { scheme: string; host: string } {
  const cleaned = url.replace(/^[\0- ]+|[\t\r\n]/g, "");
  const [, scheme = "", host] = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?/i.exec(cleaned)!;
  return { scheme: scheme.toLowerCase(), host: host ?? "" };
}

function staysOnSite(url: string, hosts: Set<string>, requireHttps: boolean): boolean {
  if (/^\p{C}/u.test(url)) return false;
  const { scheme, host } = splitUrl(url);
  // Browsers find a host in "http:///host" and "///host", where a strict reading sees none.
  if (host === "") return scheme === "" && !/^(?:[\t\r\n]*\/){3}/.test(url);
  return hosts.has(host) && (scheme === "https" || (!requireHttps && (scheme === "http" || scheme === "")));
}

/**
 * Whether a URL from a user is safe to redirect to: relative, or HTTP(S) on an allowed host.
 *
 * @example
 * const next = request.query.get("next");
 * const safe = urlHasAllowedHostAndScheme(next, { allowedHosts: [request.host], requireHttps: request.isSecure });
 */
export function urlHasAllowedHostAndScheme(url: string | null | undefined, options: SafeRedirectOptions = {}): boolean {
  const trimmed = trim(url ?? "");
  const { allowedHosts, requireHttps = false } = options;
  const hosts = new Set(typeof allowedHosts === "string" ? [allowedHosts] : allowedHosts);
  // Browsers read a backslash as a slash, so both readings must be safe.
  return (
    trimmed !== "" && [trimmed, trimmed.replaceAll("\\", "/")].every((each) => staysOnSite(each, hosts, requireHttps))
  );
}
