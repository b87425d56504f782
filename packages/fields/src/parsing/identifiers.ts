import { isIPv4, isIPv6 } from "node:net";

const LONGEST_ADDRESS = 39;

export function isIpv4(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && isIPv4(text);
}

export function isIpv6(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && isIPv6(text);
}

/**
 * The one spelling of an IP address, or `undefined` if the text is not one.
 *
 * @example
 * parseIpAddress("2001:0DB8::0:1"); // "2001:db8::1"
 * parseIpAddress("::ffff:a00:1", { unpackIpv4: true }); // "10.0.0.1"
 */
export function parseIpAddress(text: string, options: { readonly unpackIpv4?: boolean } = {}): string | undefined {
  if (isIpv4(text)) return text;
  if (!isIpv6(text)) return undefined;
  const shortest = new URL(`http://[${text.replace(/%.*/, "")}]`).hostname.slice(1, -1);
  const mapped = /^::ffff:(\w+):(\w+)$/.exec(shortest);
  if (!mapped) return shortest;
  const ipv4 = mapped
    .slice(1)
    .flatMap((group) => [parseInt(group, 16) >> 8, parseInt(group, 16) & 255])
    .join(".");
  return options.unpackIpv4 ? ipv4 : `::ffff:${ipv4}`;
}

/** A UUID in lower case with hyphens, or `undefined`. Braces, `urn:uuid:` and missing hyphens are accepted. */
export function parseUuid(text: string): string | undefined {
  const hex = text.replace(/^(?:urn:)?(?:uuid:)?\{?|\}$|-/g, "").toLowerCase();
  return /^([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})$/.exec(hex)?.slice(1).join("-");
}
