import { scrypt, type ScryptOptions as NodeOptions } from "node:crypto";
import { promisify } from "node:util";
import { sameSecret } from "../crypto.js";
import { checkedSalt, checkedWork, differs, type Hasher, isWork } from "./hasher.js";

export interface ScryptOptions {
  /** A power of two. Default: 16,384. */
  workFactor?: number;
  /** Default: 8. */
  blockSize?: number;
  /** Default: 5. */
  parallelism?: number;
}

const derive = promisify<string, string, number, NodeOptions, Buffer>(scrypt);

async function hash(password: string, salt: string, [N = 0, r = 0, p = 0]: readonly number[]): Promise<string> {
  const key = await derive(password, salt, 64, { N, r, p, maxmem: 256 * r * (N + p + 2) });
  return ["scrypt", N, salt, r, p, key.toString("base64")].join("$");
}

function workOf(encoded: string): number[] {
  const [, workFactor, , blockSize, parallelism] = encoded.split("$");
  return [workFactor, blockSize, parallelism].map(Number);
}

export function scryptHasher({ workFactor = 2 ** 14, blockSize = 8, parallelism = 5 }: ScryptOptions = {}): Hasher {
  const work = checkedWork("scrypt", { workFactor, blockSize, parallelism });
  return {
    algorithm: "scrypt",
    work,
    encode: async (password, salt) => hash(password, checkedSalt(salt), work),
    async verify(password, encoded) {
      const stored = workOf(encoded);
      if (!isWork([...stored, Math.log2(stored[0]!)])) return false;
      return sameSecret(await hash(password, encoded.split("$")[2]!, stored), encoded);
    },
    workOf,
    mustUpdate: (encoded) => differs(work, workOf(encoded)),
  };
}
