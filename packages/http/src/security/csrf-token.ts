import { randomInt } from "node:crypto";

// The alphabet, the lengths and the masking are Django's, so that either side accepts the other's cookies and forms.
const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const LENGTH = 32;
const WELL_FORMED = /^(?:[a-zA-Z0-9]{32}){1,2}$/;

export function newSecret(): string {
  return Array.from({ length: LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
}

function shift(text: string, mask: string, direction: 1 | -1): string {
  let shifted = "";
  for (let index = 0; index < LENGTH; index++) {
    const position = ALPHABET.indexOf(text[index]!) + direction * ALPHABET.indexOf(mask[index]!);
    shifted += ALPHABET.at(position % ALPHABET.length);
  }
  return shifted;
}

/** A token that differs on every page, so that compressed responses do not give the secret away. */
export function maskSecret(secret: string): string {
  const mask = newSecret();
  return mask + shift(secret, mask, 1);
}

/** The secret in a token or cookie, masked or not. */
export function secretIn(token: unknown): string | undefined {
  if (typeof token !== "string" || !WELL_FORMED.test(token)) return undefined;
  return token.length === LENGTH ? token : shift(token.slice(LENGTH), token, -1);
}
