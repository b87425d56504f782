import assert from "node:assert/strict";
import { User } from "@quintette/auth";
import { decodeSession } from "@quintette/sessions";
import { type Case, readCases, type Suite } from "../suite.js";

type SessionCase = Case & { secretKey: string } & (
    { stored: string; decoded: object } | { passwordHash: string; authHash: string }
  );

function replay(each: SessionCase): void {
  const { secretKey } = each;
  if ("stored" in each) assert.deepEqual(decodeSession(each.stored, { secretKey }), each.decoded);
  else assert.equal(new User({ password: each.passwordHash }).getSessionAuthHash(secretKey), each.authHash);
}

export default {
  checks: ({ dir }) =>
    readCases<SessionCase>(dir, "sessions").map((each) => ({ id: each.id, run: () => replay(each) })),
} satisfies Suite;
