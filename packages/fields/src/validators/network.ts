import { isIpv4, isIpv6 } from "../parsing/identifiers.js";
import { textValidator } from "./text.js";
import type { BuiltInValidator, MessageOptions } from "./validator.js";

// Each validator refuses long text before any pattern sees it.
const LONGEST = { email: 320, url: 2048, domain: 255, host: 253 };

const LETTERS = String.raw`a-zA-Z\u00a1-\ud7ff\ue000-\uffff`;
const LABEL = new RegExp(`^(?!-)[${LETTERS}0-9-]{1,63}(?<!-)$`);
const TOP_LABEL = new RegExp(`^(?:[${LETTERS}-]{2,63}|xn--[a-z0-9]{1,59})$`, "i");

function isDomain(text: string, topLabel = TOP_LABEL): boolean {
  const labels = text.split(".");
  return labels.length > 1 && labels.every((label) => LABEL.test(label)) && topLabel.test(labels.at(-1) ?? "");
}

const withoutRoot = (domain: string): string => domain.replace(/\.$/, "");
const inBrackets = (text: string): string => /^\[([\da-f:.]+)\]$/i.exec(text)?.[1] ?? "";
const isIp = (text: string): boolean => isIpv4(text) || isIpv6(text);

export function domainName(options?: MessageOptions & { readonly acceptIdna?: boolean }): BuiltInValidator<string> {
  return textValidator("domainName", options, "Write a domain name, such as example.com.", (text) => {
    if (text.length > LONGEST.domain) return false;
    return options?.acceptIdna === false
      ? /^[\w.-]+$/.test(text) && isDomain(withoutRoot(text), /../)
      : isDomain(withoutRoot(text));
  });
}

const ATOM = /^[\w!#$%&'*+/=?^`{|}~-]+$/;

function isQuoted(text: string): boolean {
  const inside = /^"([\p{ASCII}]*)"$/u.exec(text)?.[1];
  return inside !== undefined && !/[\0\n\r]/.test(inside) && !/[\t "\\]/.test(inside.replace(/\\./g, ""));
}

/** `allowlist` holds the domains that need no dot: by default, `localhost`. */
export function email(options?: MessageOptions & { readonly allowlist?: readonly string[] }): BuiltInValidator<string> {
  const allowlist = options?.allowlist ?? ["localhost"];
  return textValidator("email", options, "Write an email address, such as name@example.com.", (text) => {
    const at = text.lastIndexOf("@");
    if (at < 0 || text.length > LONGEST.email) return false;
    const [user, domain] = [text.slice(0, at), text.slice(at + 1)];
    const validUser = user.split(".").every((atom) => ATOM.test(atom)) || isQuoted(user);
    return validUser && (allowlist.includes(domain) || isDomain(domain) || isIp(inBrackets(domain)));
  });
}

function isAuthority(authority: string): boolean {
  const [, user = "", host] = /^([^:@[\]]+(?::[^:@[\]]*)?@)?(\[.*\]|[^:@]*)(?::\d{1,5})?$/.exec(authority) ?? [];
  if (host === undefined || host.length > LONGEST.host) return false;
  // A browser folds characters such as "℀" into "a/c", which would move the host.
  if (/[/?#@:]/.test((user + host).replace(/[@:]/g, "").normalize("NFKC"))) return false;
  return isIpv4(host) || isIpv6(inBrackets(host)) || host.toLowerCase() === "localhost" || isDomain(withoutRoot(host));
}

/** `schemes` defaults to http, https, ftp and ftps. */
export function url(options?: MessageOptions & { readonly schemes?: readonly string[] }): BuiltInValidator<string> {
  const schemes = options?.schemes ?? ["http", "https", "ftp", "ftps"];
  return textValidator("url", options, "Write a full address, such as https://example.com/.", (text) => {
    if (text.length > LONGEST.url || /[\s\u0085]/.test(text)) return false;
    const [, scheme = "", authority] = /^([a-z\d.+-]*):\/\/([^/?#]*)/i.exec(text) ?? [];
    return authority !== undefined && schemes.includes(scheme.toLowerCase()) && isAuthority(authority);
  });
}

export function ipv4Address(options?: MessageOptions): BuiltInValidator<string> {
  return textValidator("ipv4Address", options, "Write an IPv4 address, such as 192.0.2.1.", isIpv4);
}

export function ipv6Address(options?: MessageOptions): BuiltInValidator<string> {
  return textValidator("ipv6Address", options, "Write an IPv6 address, such as 2001:db8::1.", isIpv6);
}

export function ipAddress(options?: MessageOptions): BuiltInValidator<string> {
  return textValidator("ipAddress", options, "Write an IPv4 or IPv6 address.", isIp);
}
