import { quoted, SuspiciousOperation } from "../errors.js";

/** Gives the host back, or throws. */
export type HostCheck = (host: string) => string;

const LOOPBACK = [".localhost", "127.0.0.1", "[::1]"];
const HOST = /^([a-z\d.-]+|\[[a-f\d]*:[a-f\d.:]+\])(?::\d+)?$/;

/** A pattern that starts with a dot covers the domain and all its subdomains. */
export function coversHost(pattern: string, host: string): boolean {
  return pattern === host || (pattern.startsWith(".") && `.${host}`.endsWith(pattern));
}

export function hostCheck(allowedHosts: readonly string[] = []): HostCheck {
  const patterns = allowedHosts.length > 0 ? allowedHosts.map((pattern) => pattern.toLowerCase()) : LOOPBACK;
  let lastAllowed: string | undefined;
  return (host) => {
    if (host === lastAllowed) return host;
    // Absolute links are built from it, so a port or an address that no URL can hold is refused here.
    const domain = URL.canParse(`http://${host}`) && HOST.exec(host.toLowerCase())?.[1]?.replace(/\.$/, "");
    if (domain && patterns.some((pattern) => pattern === "*" || coversHost(pattern, domain)))
      return (lastAllowed = host);
    const fix = domain ? `If it is yours, add ${quoted(domain)} to allowedHosts.` : "It is not a valid host name.";
    throw new SuspiciousOperation(`The host ${quoted(host)} is not allowed. ${fix}`, { code: "disallowed_host" });
  };
}
