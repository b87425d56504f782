import { checkedSalt, checkedWork, differs, type Hasher, SALT_LENGTH } from "./hasher.js";
import { loadArgon2 } from "../on-demand.js";

export interface Argon2Options {
  /** Default: 2. */
  timeCost?: number;
  /** In KiB. Default: 102,400. */
  memoryCost?: number;
  /** Default: 8. */
  parallelism?: number;
}

const HASH_BYTES = 16;

function workOf(encoded: string): number[] {
  const [, memoryCost, timeCost, parallelism] = /\$m=(\d+),t=(\d+),p=(\d+)\$/.exec(encoded) ?? [];
  return [timeCost, memoryCost, parallelism].map(Number);
}

export function argon2Hasher({ timeCost = 2, memoryCost = 102_400, parallelism = 8 }: Argon2Options = {}): Hasher {
  const factors = { timeCost, memoryCost, parallelism };
  const work = checkedWork("argon2", factors);
  return {
    algorithm: "argon2",
    work,
    async encode(password, salt) {
      const { hash } = await loadArgon2();
      const options = { ...factors, outputLen: HASH_BYTES, salt: Buffer.from(checkedSalt(salt)) };
      return `argon2${await hash(Buffer.from(password), options)}`;
    },
    async verify(password, encoded) {
      const { verify } = await loadArgon2();
      // The oldest hashes name no version, which means 16.
      const stored = encoded.slice("argon2".length).replace(/^(\$\w+)\$m=/, "$1$v=16$m=");
      // It rejects for a damaged hash, which no password matches.
      return verify(stored, Buffer.from(password)).catch(() => false);
    },
    workOf,
    mustUpdate(encoded) {
      const isCurrent = encoded.startsWith("argon2$argon2id$v=19$") && !differs(work, workOf(encoded));
      return !isCurrent || Buffer.from(encoded.split("$").at(-2)!, "base64").length < SALT_LENGTH;
    },
  };
}
