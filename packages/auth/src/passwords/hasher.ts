import { randomText } from "../crypto.js";
import { AuthError } from "../errors.js";

/** One way to store passwords, with its work factors. */
export interface Hasher {
  /** What a stored hash starts with, before its first `$`. */
  readonly algorithm: string;
  /** The work factors of new hashes. Higher is stronger. */
  readonly work: readonly number[];
  /** The salt is random unless it is given. */
  encode(password: string, salt?: string): Promise<string>;
  verify(password: string, encoded: string): Promise<boolean>;
  /** The work factors of a stored hash, in the order of `work`. */
  workOf(encoded: string): readonly number[];
  /** Whether a stored hash differs from what `encode` makes now, in its work factors or by a short salt. */
  mustUpdate(encoded: string): boolean;
  /** Does the work that checking a cheaper hash of this algorithm saves, so that the check takes the usual time. */
  hardenRuntime?(password: string, encoded: string): Promise<void>;
}

/** The shortest text of letters and digits that holds 128 bits. */
export const SALT_LENGTH = 22;

export function checkedSalt(salt = randomText(SALT_LENGTH)): string {
  if (salt && !salt.includes("$")) return salt;
  throw new AuthError("invalid_salt", "A salt must not be empty or hold a $. Leave it out to get a random one.");
}

export function isWork(factors: readonly number[]): boolean {
  return factors.every((factor) => Number.isInteger(factor) && factor > 0 && factor < 2 ** 31);
}

export function checkedWork(algorithm: string, factors: Record<string, number>): number[] {
  const [name, value] = Object.entries(factors).find(([, factor]) => !isWork([factor])) ?? [];
  if (name === undefined) return Object.values(factors);
  throw new AuthError("invalid_option", `The ${name} of ${algorithm} cannot be ${value}. Give a whole number above 0.`);
}

export function differs(first: readonly number[], second: readonly number[]): boolean {
  return first.some((factor, index) => factor !== second[index]);
}
