import { argon2Hasher } from "./argon2.js";
import { bcryptHasher } from "./bcrypt.js";
import type { Hasher } from "./hasher.js";
import { pbkdf2Hasher } from "./pbkdf2.js";
import { scryptHasher } from "./scrypt.js";

/**
 * Django's six hashers, with its work factors as their defaults. All run off the event loop.
 *
 * @example
 * configureAuth({ secretKey, hashers: [hashers.argon2({ timeCost: 3 })] });
 */
export const hashers = {
  pbkdf2Sha256: (options?: { iterations?: number }): Hasher => pbkdf2Hasher("sha256", options?.iterations),
  pbkdf2Sha1: (options?: { iterations?: number }): Hasher => pbkdf2Hasher("sha1", options?.iterations),
  argon2: argon2Hasher,
  scrypt: scryptHasher,
  bcryptSha256: (options?: { rounds?: number }): Hasher => bcryptHasher("bcrypt_sha256", options?.rounds),
  bcrypt: (options?: { rounds?: number }): Hasher => bcryptHasher("bcrypt", options?.rounds),
} as const;

/** Each at its defaults. The first is Django's choice. */
export const BUILT_IN: readonly Hasher[] = Object.values(hashers).map((make) => make());
