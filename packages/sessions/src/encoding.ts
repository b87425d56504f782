import { deflateSync, inflateSync } from "node:zlib";
import type { JsonValue } from "@quintette/fields";
import { BadSignature, Signer } from "@quintette/http";

export type SessionData = Record<string, JsonValue>;

export interface SecretKeys {
  secretKey: string;
  /** Earlier keys, whose signatures are still accepted. */
  secretKeyFallbacks?: readonly string[];
}

/** Django reads the bytes as Latin-1, so everything beyond ASCII must be escaped. */
function asciiJson(value: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u007f-\uffff]/g, escape);
}

/** Signed JSON, in the format of Django's `signing.dumps(…, compress=True)`. */
export class Codec {
  readonly #signer: Signer;

  constructor({ secretKey, secretKeyFallbacks = [] }: SecretKeys, salt: string, keyPrefix = "") {
    const prefixed = (key: string): string => key && keyPrefix + key;
    this.#signer = new Signer({ key: prefixed(secretKey), fallbackKeys: secretKeyFallbacks.map(prefixed), salt });
  }

  encode(value: unknown): string {
    const plain = Buffer.from(asciiJson(value));
    const packed = deflateSync(plain);
    const payload = packed.length < plain.length - 1 ? `.${packed.toString("base64url")}` : plain.toString("base64url");
    return this.#signer.sign(payload);
  }

  /** Undefined for text that was changed, is older than `maxAge` seconds or holds no JSON. */
  decode(signed: string, maxAge?: number): unknown {
    try {
      const payload = this.#signer.unsign(signed, { maxAge });
      const bytes = Buffer.from(payload.replace(/^\./, ""), "base64url");
      return JSON.parse((payload.startsWith(".") ? inflateSync(bytes) : bytes).toString("latin1"));
    } catch (error) {
      if (error instanceof BadSignature || error instanceof SyntaxError) return undefined;
      throw error;
    }
  }
}

export function rowCodec(keys: SecretKeys): Codec {
  return new Codec(keys, "django.contrib.sessions.SessionStore");
}

/**
 * Reads the `sessionData` of a stored session. Text that none of the keys signed gives `{}`.
 *
 * @example
 * const data = decodeSession(row.sessionData, { secretKey });
 */
export function decodeSession(stored: string, keys: SecretKeys): SessionData {
  return (rowCodec(keys).decode(stored) ?? {}) as SessionData;
}
