import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "@quintette/test-support/servers";
import { expect, test } from "vitest";
import { launch, quintette } from "./support/cli.js";
import { notesProject, viewsSaying } from "./support/notes-project.js";

const SERVING = /Serving at (\S+)/;
const env = { SECRET_KEY: "a key for these tests", PORT: "0" };
const text = async (url) => (await fetch(url, { headers: { connection: "close" } })).text();

test("production does not start without a secret key", async () => {
  const { code, output } = await quintette(notesProject(), ["start"], { PORT: "0" });
  expect([code, output]).toEqual([1, expect.stringContaining("Set SECRET_KEY")]);
});

test("production shows no debug page, whatever the configuration and .env say", async () => {
  const server = launch(notesProject({ ".env": "NODE_ENV=development" }, "debug: true,"), ["start"], env);
  const [, url] = await server.until(SERVING);
  const response = await fetch(`${url}fail/`);
  expect(response.status).toBe(500);
  expect(await response.text()).not.toContain("a private detail");
});

test("workers share the port, a killed one is replaced, and a signal lets requests finish", async () => {
  const server = launch(notesProject(), ["start", "--workers", "2"], env);
  const [, url] = await server.until(SERVING);
  const seen = new Set<string>();
  const workersSeen = async () => seen.add(await text(url).catch(() => [...seen][0]!)).size;
  await expect.poll(workersSeen, { timeout: 30_000 }).toBe(2);
  process.kill(Number([...seen][0]!.split(" ")[1]), "SIGKILL");
  await server.until(/Starting another/);
  await expect.poll(workersSeen, { timeout: 30_000 }).toBe(3);

  const slow = text(`${url}slow/`);
  await server.until(/slow began/);
  server.child.kill("SIGTERM");
  expect([await slow, await server.exited]).toEqual(["finished", 0]);
});

test("dev shows debug pages, outlives broken code and serves the mended code", async () => {
  const root = notesProject();
  const server = launch(root, ["dev", "--port", String(await freePort())]);
  const [, url] = await server.until(SERVING);
  expect(await text(`${url}fail/`)).toContain("a private detail");

  writeFileSync(join(root, "notes/views.ts"), "export const = 1");
  await server.until(/It will start again/);
  writeFileSync(join(root, "notes/views.ts"), viewsSaying("second"));
  await expect.poll(() => text(url).catch(() => ""), { timeout: 30_000 }).toContain("second");
  server.child.kill("SIGTERM");
  expect(await server.exited).toBe(0);
});
