import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { BadSignature, HttpUsageError } from "../errors.js";

export interface SignerOptions {
  key: string;
  /** Earlier keys, whose signatures are still accepted. */
  fallbackKeys?: readonly string[];
  /** Names the purpose, so that a value signed for one cannot be used for another. */
  salt: string;
}

const BASE62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

function toBase62(number: number): string {
  return (number >= 62 ? toBase62(Math.floor(number / 62)) : "") + BASE62[number % 62];
}

function fromBase62(text: string): number {
  return [...text].reduce((number, digit) => number * 62 + BASE62.indexOf(digit), 0);
}

function splitLast(text: string): [string, string] {
  const colon = text.lastIndexOf(":");
  return colon < 0 ? [text, ""] : [text.slice(0, colon), text.slice(colon + 1)];
}

function signature(key: Buffer, text: string): string {
  return createHmac("sha256", key).update(text).digest("base64url");
}

/** Compares in a time that does not depend on where the texts differ. */
export function sameSecret(first: string, second: string): boolean {
  const [a, b] = [Buffer.from(first), Buffer.from(second)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Signs text together with the time, in the format of Django's `TimestampSigner`: `text:time:signature`.
 *
 * @example
 * const signer = new Signer({ key: secretKey, salt: "activation" });
 * signer.unsign(signer.sign("ida"), { maxAge: 3600 }); // "ida"
 */
export class Signer {
  readonly #keys: Buffer[];

  constructor({ key, fallbackKeys = [], salt }: SignerOptions) {
    const keys = [key, ...fallbackKeys];
    if (!keys.every(Boolean)) throw new HttpUsageError("missing_secret_key", "A signer's keys must not be empty.");
    this.#keys = keys.map((each) => createHash("sha256").update(`${salt}signer${each}`).digest());
  }

  sign(text: string): string {
    const stamped = `${text}:${toBase62(Math.floor(Date.now() / 1000))}`;
    return `${stamped}:${signature(this.#keys[0]!, stamped)}`;
  }

  /** The text that was signed. Throws `BadSignature` if it was changed or is older than `maxAge` seconds. */
  unsign(signed: string, { maxAge = Infinity }: { maxAge?: number } = {}): string {
    const [stamped, given] = splitLast(signed);
    if (!this.#keys.some((key) => sameSecret(given, signature(key, stamped)))) {
      throw new BadSignature("The signature does not fit the value.", { code: "bad_signature" });
    }
    const [text, time] = splitLast(stamped);
    if (Date.now() / 1000 - fromBase62(time) > maxAge) {
      throw new BadSignature(`The signature is more than ${maxAge} seconds old.`, { code: "signature_expired" });
    }
    return text;
  }
}
