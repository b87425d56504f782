import { sha256 } from "../crypto.js";
import { AuthError } from "../errors.js";
import { loadBcrypt } from "../on-demand.js";
import { checkedWork, type Hasher } from "./hasher.js";

const WELL_FORMED = /^\$2[aby]\$(\d\d)\$[./A-Za-z\d]{53}$/;

const SALT = /^\$2b\$(\d\d)\$([./A-Za-z\d]{22})$/;
const DIGITS = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const BASE64 = `${DIGITS.slice(2)}+/`;

/** The cost and the bytes that a salt spells, in bcrypt's own order of the base64 digits. */
function readSalt(salt: string): [cost: number, bytes: Buffer] {
  const [, cost, digits] = SALT.exec(salt) ?? [];
  if (!digits)
    throw new AuthError("invalid_salt", 'A bcrypt salt is "$2b$", a cost of two digits, "$" and 22 characters.');
  const base64 = [...digits].map((digit) => BASE64[DIGITS.indexOf(digit)]).join("");
  return [Number(cost), Buffer.from(base64, "base64")];
}

function workOf(encoded: string): number[] {
  return [2 ** Number(encoded.split("$")[3])];
}

/** Plain bcrypt reads 72 bytes of a password. `bcrypt_sha256` hashes it first, so that all of it counts. */
export function bcryptHasher(algorithm: "bcrypt" | "bcrypt_sha256", rounds = 12): Hasher {
  checkedWork(algorithm, { rounds });
  const input = (password: string): Buffer =>
    Buffer.from(algorithm === "bcrypt" ? password : sha256(password).toString("hex")).subarray(0, 72);
  return {
    algorithm,
    work: [2 ** rounds],
    async encode(password, salt) {
      const { hash } = await loadBcrypt();
      const [cost, bytes] = salt === undefined ? [rounds] : readSalt(salt);
      return `${algorithm}$${await hash(input(password), cost, bytes)}`;
    },
    async verify(password, encoded) {
      const { verify } = await loadBcrypt();
      const stored = encoded.slice(algorithm.length + 1);
      return WELL_FORMED.test(stored) && verify(input(password), stored);
    },
    async hardenRuntime(password, encoded) {
      const { hash } = await loadBcrypt();
      const stored = Number(WELL_FORMED.exec(encoded.slice(algorithm.length + 1))?.[1] ?? 0);
      if (stored < 4) return void (await hash(input(password), rounds));
      // Each cost doubles the last, so these add up to what is missing.
      for (let cost = stored; cost < rounds; cost++) await hash(input(password), cost);
    },
    workOf,
    mustUpdate: (encoded) => workOf(encoded)[0] !== 2 ** rounds,
  };
}
