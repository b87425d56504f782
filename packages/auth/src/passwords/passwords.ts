import { randomText } from "../crypto.js";
import { settings } from "../settings.js";
import type { Hasher } from "./hasher.js";
import { BUILT_IN } from "./hashers.js";
import { upgradeFor } from "./upgrade.js";

function preferredHasher(): Hasher {
  return settings.hashers?.[0] ?? BUILT_IN[0]!;
}

function hasherOf(encoded: string): Hasher | undefined {
  return [...(settings.hashers ?? []), ...BUILT_IN].find(({ algorithm }) => encoded.startsWith(`${algorithm}$`));
}

export function unusablePassword(): string {
  return `!${randomText(40)}`;
}

/**
 * Hashes a password for storing. `null` gives a value that no password matches.
 *
 * @example
 * const encoded = await makePassword("slack water at six");
 */
export async function makePassword(password: string | null): Promise<string> {
  return password === null ? unusablePassword() : preferredHasher().encode(password);
}

/**
 * Whether a stored value is anything but the mark of an account with no password.
 *
 * @example
 * isPasswordUsable(await makePassword(null)); // false
 */
export function isPasswordUsable(encoded: string | null): boolean {
  return !encoded?.startsWith("!");
}

/**
 * Whether a password matches a stored hash. It takes at least as long as hashing a new password, even when the hash is
 * cheaper, unusable or missing.
 *
 * @example
 * await checkPassword("slack water at six", encoded); // true
 */
export async function checkPassword(password: string | null, encoded: string | null): Promise<boolean> {
  const preferred = preferredHasher();
  const hasher = encoded ? hasherOf(encoded) : undefined;
  if (typeof password !== "string" || !encoded || !hasher) {
    await preferred.encode(password ?? "");
    return false;
  }
  if (hasher === preferred && hasher.hardenRuntime) {
    // One after the other: a whole hash run alongside would take longer than usual whenever the cores are busy.
    const matches = await hasher.verify(password, encoded);
    await hasher.hardenRuntime(password, encoded);
    return matches;
  }
  const stored = hasher.workOf(encoded);
  const takesUsualTime = hasher === preferred && preferred.work.every((factor, index) => stored[index]! >= factor);
  const [matches] = await Promise.all([hasher.verify(password, encoded), takesUsualTime || preferred.encode(password)]);
  return matches;
}

/** A stronger hash of a password that matches `encoded`, if one is due. */
export function strongerHash(password: string, encoded: string): Promise<string> | undefined {
  return upgradeFor(encoded, hasherOf(encoded)!, preferredHasher())?.encode(password);
}
