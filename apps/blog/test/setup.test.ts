import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { User } from "@quintette/auth";
import { temporaryFolder } from "@quintette/test-support";
import { setUpProject } from "quintette/testing";
import { afterEach, expect, test, vi } from "vitest";
import { Post } from "../blog/models.js";
import { setup } from "../blog/setup.js";
import config from "../quintette.config.js";

const site = setUpProject(config);
afterEach(() => vi.unstubAllEnvs());

async function run(root) {
  const lines = [];
  await setup.run({ project: { root }, print: (line) => lines.push(line) });
  return lines.join("\n");
}

test("the first run makes a secret and a login, and the second prints and changes nothing", async () => {
  vi.stubEnv("SECRET_KEY", "");
  const root = temporaryFolder();
  const [, password] = /Password: +(\S{20})$/m.exec(await run(root));
  const env = readFileSync(join(root, ".env"), "utf8");
  expect(statSync(join(root, ".env")).mode & 0o777).toBe(0o600);
  expect((await site.client().post("/login/", { username: "admin", password })).status).toBe(302);
  const users = await User.objects.all();
  expect(users.filter((user) => user.hasUsablePassword())).toMatchObject([{ username: "admin", isSuperuser: true }]);

  vi.stubEnv("SECRET_KEY", /^SECRET_KEY=(\S{64})$/m.exec(env)[1]);
  expect([await run(root), readFileSync(join(root, ".env"), "utf8"), await Post.objects.count()]).toEqual([
    "",
    env,
    25,
  ]);
});

test("in production it makes no secret", async () => {
  vi.stubEnv("SECRET_KEY", "").stubEnv("NODE_ENV", "production");
  const root = temporaryFolder();
  await run(root);
  expect(() => statSync(join(root, ".env"))).toThrow(/ENOENT/);
});
