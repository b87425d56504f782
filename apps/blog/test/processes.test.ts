import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { migrate } from "@quintette/migrations";
import { describeEachDatabase } from "@quintette/test-support";
import { Project } from "quintette";
import { expect, onTestFinished, test } from "vitest";
import { Post, Tag } from "../blog/models.js";
import config from "../quintette.config.js";
import { makeAuthor, makePost, PASSWORD } from "./support.js";

const ROOT = join(import.meta.dirname, "..");
const CLI = join(ROOT, "node_modules/quintette/bin/quintette.js");
const [CLIENTS, ROUNDS] = [8, 30];

async function startServer(env) {
  const child = spawn(process.execPath, ["--conditions=@quintette/source", "--import=tsx", CLI, "start"], {
    cwd: ROOT,
    env: { PATH: process.env.PATH, HOST: "127.0.0.1", PORT: "0", ...env },
  });
  const exited = once(child, "close");
  onTestFinished(() => (child.kill(), exited));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 120_000 }).toMatch(/Serving at .*\n/);
  return { child, exited, url: /Serving at (\S+)\//.exec(output)[1] };
}

/** A visitor whose cookies go to both servers, as they would behind a load balancer. */
function visitor() {
  const cookies = new Map([["csrftoken", randomBytes(16).toString("hex")]]);
  return async (server, path, form?) => {
    const response = await fetch(server.url + path, {
      method: form ? "POST" : "GET",
      body: form && new URLSearchParams(form),
      headers: {
        cookie: [...cookies].map((pair) => pair.join("=")).join("; "),
        "x-csrftoken": cookies.get("csrftoken"),
      },
      redirect: "manual",
    });
    for (const cookie of response.headers.getSetCookie()) cookies.set(...cookie.split(/[=;]/, 2));
    await response.arrayBuffer();
    return response.status;
  };
}

describeEachDatabase(
  "two server processes",
  (database) => {
    test("share a login, and lose nothing that was acknowledged when one is killed", { timeout: 240_000 }, async () => {
      const env = { DATABASE_URL: await database.create(), SECRET_KEY: randomBytes(48).toString("base64url") };
      const project = new Project({ ...config, database: env.DATABASE_URL, secretKey: env.SECRET_KEY }, ROOT);
      onTestFinished(() => project.close());
      await migrate({ apps: project.apps });
      const author = await makeAuthor("ann");
      const user = await author.user;
      await user.setPassword(PASSWORD);
      await user.save();
      const post = await makePost(author);
      const tag = await Tag.objects.create({ name: "Load", slug: "load", author });
      const [doomed, survivor] = await Promise.all([startServer(env), startServer(env)]);

      const [ann, guest] = [visitor(), visitor()];
      expect(await ann(doomed, "/login/", { username: "ann", password: PASSWORD })).toBe(302);
      expect([await ann(survivor, "/settings/"), await guest(survivor, "/settings/")]).toEqual([200, 302]);

      const acknowledged = { titles: [], post: 0, profile: 0, byDoomed: 0 };
      const cutOff = { post: 0, profile: 0 };
      async function attempt(server, kind, title) {
        const form = { title, content: "Words.", category: post.categoryId, tags: tag.pk, exposure: "public" };
        const path = kind === "post" ? post.getAbsoluteUrl() : "/user/ann/";
        const status = await (title ? ann(server, "/posts/new/", form) : guest(server, path)).catch((error) => {
          if (server !== doomed || !doomed.child.killed) throw error;
        });
        if (status === undefined) return void (title || cutOff[kind]++);
        expect(status).toBe(title ? 302 : 200);
        if (title) acknowledged.titles.push(title);
        else acknowledged[kind]++;
        if (server === doomed && ++acknowledged.byDoomed === 100) doomed.child.kill("SIGKILL");
      }
      async function load(_, client) {
        for (let round = 0; round < ROUNDS; round++) {
          const server = client % 2 === 0 && !doomed.child.killed ? doomed : survivor;
          const title = `Post ${client}-${round}`;
          await Promise.all([attempt(server, "write", title), attempt(server, "post"), attempt(server, "profile")]);
        }
      }
      await Promise.all(Array.from({ length: CLIENTS }, load));

      expect(await doomed.exited).toEqual([null, "SIGKILL"]);
      expect(acknowledged.titles.length).toBeGreaterThanOrEqual(CLIENTS * ROUNDS - CLIENTS / 2);
      const stored = await tag.posts.valuesList("title", { flat: true });
      expect(stored).toEqual(expect.arrayContaining(acknowledged.titles));
      // No post is there twice, or without its tag.
      expect(await Post.objects.exclude({ pk: post.pk }).count()).toBe(new Set(stored).size);
      for (const [kind, row] of Object.entries({ post, profile: author })) {
        await row.refreshFromDb();
        expect(row.views).toBeGreaterThanOrEqual(acknowledged[kind]);
        expect(row.views).toBeLessThanOrEqual(acknowledged[kind] + cutOff[kind]);
      }
    });
  },
  ["postgres"],
);
