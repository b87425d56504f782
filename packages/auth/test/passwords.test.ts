import { checkPassword, hashers, makePassword, passwordValidators, User, validatePassword } from "@quintette/auth";
import { describeEachDatabase } from "@quintette/test-support";
import { beforeEach, expect, test, vi } from "vitest";
import { configure, newUser, password, useSite } from "./site.js";

beforeEach(() => configure());

const sha256 = (iterations) => hashers.pbkdf2Sha256({ iterations });
const argon2 = (memoryCost, timeCost = 1) => hashers.argon2({ memoryCost, timeCost, parallelism: 1 });
const cheap = [
  sha256(5),
  hashers.pbkdf2Sha1({ iterations: 5 }),
  argon2(64),
  hashers.scrypt({ workFactor: 16 }),
  hashers.bcrypt({ rounds: 4 }),
  hashers.bcryptSha256({ rounds: 4 }),
];

test.each(cheap)("$algorithm salts at random, and a damaged hash matches nothing", async (hasher) => {
  const encoded = await hasher.encode("a\0b");
  expect(encoded).not.toBe(await hasher.encode("a\0b"));
  expect([await checkPassword("a\0b", encoded), await checkPassword("a", encoded)]).toEqual([true, false]);
  expect(hasher.mustUpdate(encoded)).toBe(false);
  for (let end = 0; end < encoded.length; end += 3)
    expect(await checkPassword("a\0b", encoded.slice(0, end))).toBe(false);
});

test("the default is Django's, and hashing leaves the event loop free", async () => {
  configure({ hashers: undefined });
  const ticks = vi.fn();
  const timer = setInterval(ticks, 1);
  expect(await makePassword(password)).toMatch(/^pbkdf2_sha256\$1000000\$\w{22}\$/);
  clearInterval(timer);
  expect(ticks).toHaveBeenCalled();
});

test("a cheap old hash takes no less time to refuse than a new one", async () => {
  const encode = vi.fn(async () => "");
  configure({ hashers: [{ ...sha256(9), encode, hardenRuntime: undefined }] });
  await checkPassword("wrong", await sha256(1).encode(password));
  expect(encode).toHaveBeenCalledOnce();
});

test.each([
  ["12345", ["password_too_short", "password_too_common", "password_entirely_numeric"]],
  ["🦊🦊🦊🦊", ["password_too_short"]],
  [" PassWord1", ["password_too_common"]],
  ["ingeborg77", ["password_too_similar"]],
  [password, []],
])("the default rules on %j", async (text, codes) => {
  const failure = await validatePassword(text, { email: "ingeborg@example.org" }).catch((error) => error);
  expect(failure?.errors.map(({ code }) => code) ?? []).toEqual(codes);
});

test("the rules can be replaced", async () => {
  configure({ passwordValidators: [passwordValidators.notCommon(["Our Shop"])] });
  await expect(validatePassword("1")).resolves.toBeUndefined();
  await expect(validatePassword("our shop")).rejects.toThrow(/easy to guess/);
});

describeEachDatabase(
  "upgrades",
  (database) => {
    useSite(database);

    test.each([
      ["fewer iterations", sha256(5), sha256(9), /^pbkdf2_sha256\$9\$/],
      ["a weaker algorithm", hashers.pbkdf2Sha1({ iterations: 5 }), sha256(9), /^pbkdf2_sha256\$9\$/],
      ["less memory", argon2(64), argon2(128), /m=128/],
      ["more iterations", sha256(20), sha256(9), undefined],
      ["more of one factor", argon2(256), argon2(128, 2), undefined],
      [
        "far more work in a weaker algorithm",
        hashers.pbkdf2Sha1({ iterations: 5000 }),
        sha256(9),
        /^pbkdf2_sha1\$1000000\$/,
      ],
      [
        "a stronger algorithm",
        hashers.scrypt({ parallelism: 1, workFactor: 2 ** 15, blockSize: 2 }),
        sha256(9),
        undefined,
      ],
    ])("a hash with %s", async (_name, old, preferred, upgraded) => {
      configure({ hashers: [old] });
      const user = await newUser();
      const before = user.password;
      configure({ hashers: [preferred] });
      expect(await user.checkPassword(password)).toBe(true);
      expect((await User.objects.get({ pk: user.id })).password).toMatch(upgraded ?? before);
    });
  },
  ["sqlite"],
);

test.each([
  ["PBKDF2", sha256(160_000), sha256(140_000), sha256(1000)],
  ["bcrypt", hashers.bcrypt({ rounds: 9 }), hashers.bcrypt({ rounds: 8 }), hashers.bcrypt({ rounds: 4 })],
])("%s: refusing an older or a broken hash costs what refusing an unknown name costs", async (_, usual, ...older) => {
  configure({ hashers: [usual] });
  const stored = [null, `${usual.algorithm}$x`, ...(await Promise.all(older.map((each) => each.encode(password))))];
  const least = stored.map(() => Infinity);
  // Processor time, and the least of several tries, so that other programs do not count.
  for (let round = 0; round < 4; round++) {
    for (const [index, encoded] of stored.entries()) {
      const before = process.cpuUsage();
      expect(await checkPassword("wrong", encoded)).toBe(false);
      const { user, system } = process.cpuUsage(before);
      least[index] = Math.min(least[index], user + system);
    }
  }
  expect(Math.max(...least) / Math.min(...least)).toBeLessThan(1.4);
});

test("a bcrypt salt is kept as given, and a malformed one is refused", async () => {
  const hasher = hashers.bcrypt();
  const salt = "$2b$04$./AZaz09./AZaz09./AZau";
  expect((await hasher.encode("tide", salt)).slice(0, 36)).toBe(`bcrypt$${salt}`);
  await expect(hasher.encode("tide", "pepper")).rejects.toMatchObject({ code: "invalid_salt" });
});
