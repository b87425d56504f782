import assert from "node:assert/strict";
import { checkPassword, configureAuth, type Hasher, hashers, isPasswordUsable } from "@quintette/auth";
import { type Case, readCases, type Suite } from "../suite.js";

interface PasswordCase extends Case {
  /** Absent, with the other inputs, in the group `unusable`. */
  algorithm?: string;
  params: object;
  salt: string;
  password: string;
  attempts: (string | null)[];
  encoded: string;
  mustUpdate: boolean;
  usable: boolean;
  matches: boolean[];
}

async function replay({
  algorithm,
  params,
  salt,
  password,
  attempts,
  encoded,
  ...expected
}: PasswordCase): Promise<void> {
  if (algorithm !== undefined) {
    const make = Object.values<(options?: object) => Hasher>(hashers).find((each) => each().algorithm === algorithm);
    assert.ok(make, `There is no hasher for ${algorithm}.`);
    assert.equal(await make(params).encode(password, salt), encoded);
    assert.equal(make().mustUpdate(encoded), expected.mustUpdate);
  }
  assert.equal(isPasswordUsable(encoded), expected.usable);
  assert.deepEqual(await Promise.all(attempts.map((attempt) => checkPassword(attempt, encoded))), expected.matches);
}

export default {
  *checks({ dir }) {
    // Every check takes at least as long as the preferred hasher does, so that one is made cheap.
    configureAuth({ hashers: [hashers.pbkdf2Sha256({ iterations: 1 })] });
    try {
      for (const each of readCases<PasswordCase>(dir, "passwords")) yield { id: each.id, run: () => replay(each) };
    } finally {
      configureAuth({});
    }
  },
} satisfies Suite;
