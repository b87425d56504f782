import { createHash, createHmac, randomInt, timingSafeEqual } from "node:crypto";

const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

export function randomText(length: number): string {
  return Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}

export function sha256(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

/** Django's `salted_hmac`, with SHA-256, in hex. */
export function saltedHmac(salt: string, value: string, secretKey: string): string {
  return createHmac("sha256", sha256(salt + secretKey))
    .update(value)
    .digest("hex");
}

/** Compares in a time that depends neither on where the texts differ nor on whether their lengths do. */
export function sameSecret(first: string, second: string): boolean {
  return timingSafeEqual(sha256(first), sha256(second));
}
