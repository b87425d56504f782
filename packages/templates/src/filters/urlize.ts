import { unescape } from "node:querystring";
import { escapeHtml } from "../values/html.js";
import {
  characters,
  countOf,
  encodeQuery,
  percentEncode,
  sliceText,
  SPACE,
  stripEnd,
  WORD,
} from "../values/strings.js";
import { decodeEntities } from "./html-scanner.js";

const MAX_URL_LENGTH = 2048;
const MAX_EMAIL_LENGTH = 320;
const SEPARATORS = new RegExp(`([${SPACE}<>"']+)`);
const WITH_SCHEME = new RegExp(`^https?://\\[?[${WORD}]`, "iu");
const BARE_DOMAIN = new RegExp(`^www\\.|^(?!http)[${WORD}][^@]+\\.(?:com|edu|gov|int|mil|net|org)(?:$|/)`, "iu");
const MAILBOX = /^[-!#$%&'*+/=?^_`{}|~0-9a-z]+(?:\.[-!#$%&'*+/=?^_`{}|~0-9a-z]+)*$/i;
const LABEL = /^(?!-)[a-z0-9\u00a1-\uffff-]{1,63}(?<!-)$/i;
const TOP_LABEL = /^(?!-)(?:[a-z\u00a1-\uffff-]{2,63}|xn--[a-z0-9]{1,59})(?<!-)$/i;
const URL_PARTS = /^([a-z]+):\/\/([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

/** Takes off trailing semicolons, but for one that ends an entity. */
function trimSemicolons(text: string): string {
  if (!text.endsWith(";")) return text;
  const ampersand = text.lastIndexOf("&");
  const tail = text.slice(ampersand);
  const decoded = decodeEntities(tail);
  if (decoded !== tail && !decoded.endsWith(";")) return text;
  const bare = stripEnd(text, /[.,:;!]/);
  return ampersand >= 0 && text.endsWith(";;") ? text.slice(0, text.indexOf(";", bare.length) + 1) : bare;
}

/** Takes off the punctuation and the unmatched brackets that end a word. */
function trimEnd(word: string): string {
  const surplus = new Map(
    [")", "]"].map((closer, index) => [closer, countOf(word, closer) - countOf(word, "([".charAt(index))]),
  );
  let text = word;
  for (let before; before !== text;) {
    before = text;
    for (const [closer, count] of surplus) {
      if (count <= 0 || !text.endsWith(closer)) continue;
      text = text.slice(0, -count);
      surplus.delete(closer);
    }
    text = trimSemicolons(stripEnd(text, /[.,:!]/));
  }
  return text;
}

/** Encodes a URL, whether or not it is encoded already. */
function encodeUrl(url: string): string {
  const encode = (part: string): string => percentEncode(unescape(part), "!$&'()*+,;=:/?#[]@");
  const [, scheme = "", place = "", query = "", fragment = ""] = URL_PARTS.exec(url) ?? [];
  const pairs = encodeQuery(
    [...new URLSearchParams(`&${query}`)].map(([key, value]) => [unescape(key), unescape(value)]),
  );
  return `${scheme.toLowerCase()}://${encode(place)}${pairs && `?${pairs}`}${fragment && `#${encode(fragment)}`}`;
}

function mailto(text: string): string | undefined {
  const [mailbox = "", domain = "", extra] = text.split("@");
  const labels = domain.split(".");
  const isDomain =
    labels.length > 1 && TOP_LABEL.test(labels.pop() ?? "") && labels.every((label) => LABEL.test(label));
  if (extra !== undefined || text.length > MAX_EMAIL_LENGTH || !isDomain || !MAILBOX.test(mailbox)) return undefined;
  return `mailto:${percentEncode(mailbox, "")}@${percentEncode(domain, "")}`;
}

function attributesFor(text: string): string | undefined {
  if (text.length > MAX_URL_LENGTH) return undefined;
  const prefix = WITH_SCHEME.test(text) ? "" : BARE_DOMAIN.test(text) ? "http://" : undefined;
  if (prefix !== undefined) return `href="${escapeHtml(encodeUrl(prefix + decodeEntities(text)))}" rel="nofollow"`;
  const address = mailto(text);
  return address && `href="${escapeHtml(address)}"`;
}

/** Turns URLs and email addresses into links, whose text is cut to `limit`. All other text goes through `escape`. */
export function urlize(text: string, escape: (text: string) => string, limit = Infinity): string {
  const link = (word: string): string => {
    if (word.length > 2 * MAX_URL_LENGTH || !/[.@:]/.test(word)) return escape(word);
    const start = word.search(/[^([]/);
    const middle = trimEnd(word.slice(start));
    const attributes = attributesFor(middle);
    if (!attributes) return escape(word);
    const shown = characters(middle).length > limit ? `${sliceText(middle, 0, Math.max(0, limit - 1))}…` : middle;
    return `${word.slice(0, start)}<a ${attributes}>${escape(shown)}</a>${escape(word.slice(start + middle.length))}`;
  };
  return text.split(SEPARATORS).map(link).join("");
}
