import type { Hasher } from "./hasher.js";
import { BUILT_IN } from "./hashers.js";

/** How well each algorithm resists special hardware. One that is not listed is the project's own choice. */
const RANKS: Record<string, number> = {
  pbkdf2_sha1: 0,
  pbkdf2_sha256: 1,
  bcrypt: 1,
  bcrypt_sha256: 2,
  scrypt: 3,
  argon2: 3,
};

/** Work factors as shares of the algorithm's defaults, which is the only measure that two algorithms have in common. */
function shares({ algorithm }: Hasher, work: readonly number[]): number[] {
  const usual = BUILT_IN.find((each) => each.algorithm === algorithm)?.work ?? work;
  return work.map((factor, index) => factor / usual[index]!);
}

/** The hasher that should replace a stored hash, if there is one that would not weaken it. */
export function upgradeFor(encoded: string, current: Hasher, preferred: Hasher): Hasher | undefined {
  const stored = current.workOf(encoded);
  const keepsAlgorithm =
    current.algorithm === preferred.algorithm ||
    (RANKS[current.algorithm] ?? -1) > (RANKS[preferred.algorithm] ?? Infinity) ||
    Math.min(...shares(preferred, preferred.work)) < Math.min(1, Math.max(...shares(current, stored)));
  if (!keepsAlgorithm) return preferred;
  const losesNothing = current.work.every((factor, index) => factor >= stored[index]!);
  return losesNothing && current.mustUpdate(encoded) ? current : undefined;
}
