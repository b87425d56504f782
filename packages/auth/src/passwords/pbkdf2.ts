import { pbkdf2 } from "node:crypto";
import { promisify } from "node:util";
import { sameSecret } from "../crypto.js";
import { checkedSalt, checkedWork, type Hasher, isWork, SALT_LENGTH } from "./hasher.js";

const derive = promisify(pbkdf2);

function parse(encoded: string): { iterations: number; salt: string } {
  const [, iterations, salt = ""] = encoded.split("$");
  return { iterations: Number(iterations), salt };
}

export function pbkdf2Hasher(digest: "sha256" | "sha1", iterations = 1_000_000): Hasher {
  const algorithm = `pbkdf2_${digest}`;
  async function hash(password: string, salt: string, rounds: number): Promise<string> {
    const key = await derive(password, salt, rounds, digest === "sha256" ? 32 : 20, digest);
    return [algorithm, rounds, salt, key.toString("base64")].join("$");
  }
  return {
    algorithm,
    work: checkedWork(algorithm, { iterations }),
    encode: async (password, salt) => hash(password, checkedSalt(salt), iterations),
    async verify(password, encoded) {
      const stored = parse(encoded);
      return isWork([stored.iterations]) && sameSecret(await hash(password, stored.salt, stored.iterations), encoded);
    },
    async hardenRuntime(password, encoded) {
      const stored = parse(encoded);
      const missing = iterations - (isWork([stored.iterations]) ? stored.iterations : 0);
      if (missing > 0) await hash(password, stored.salt, missing);
    },
    workOf: (encoded) => [parse(encoded).iterations],
    mustUpdate: (encoded) => parse(encoded).iterations !== iterations || [...parse(encoded).salt].length < SALT_LENGTH,
  };
}
