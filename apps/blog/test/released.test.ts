import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LogEntry } from "@quintette/admin";
import { User } from "@quintette/auth";
import { makeMigrations, migrate } from "@quintette/migrations";
import { db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { Project } from "quintette";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Post } from "../blog/models.js";
import config from "../quintette.config.js";
import { SPECIMEN, Specimen, specimensApp } from "./released/0.1.0/specimens/app.js";

const folder = join(import.meta.dirname, "released/0.1.0");
const read = (name) => readFileSync(join(folder, name), "utf8");
const { secretKey, password, sessions } = JSON.parse(read("visitor.json"));

describeEachDatabase("what 0.1.0 stored", (database) => {
  let project: Project;
  beforeAll(async () => {
    const settings = { apps: [...config.apps, specimensApp], secretKey, media: { root: join(folder, "media") } };
    project = new Project(
      { ...config, ...settings, database: await database.create() },
      join(import.meta.dirname, ".."),
    );
    await db.script(read(`${database.kind}.sql`));
    await migrate({ apps: project.apps });
  });
  afterAll(() => project.close());

  const get = (path, session = "") =>
    project.handler.fetch(new Request(`http://localhost${path}`, { headers: { cookie: `sessionid=${session}` } }));

  test("its migration files still describe the models", async () => {
    expect(await makeMigrations({ apps: project.apps, check: true })).toEqual([]);
  });

  test("every kind of value reads as it was written", async () => {
    const row = await Specimen.objects.get({ pk: SPECIMEN.id });
    const shown = (value) => (value?.toJSON ? JSON.stringify(value) : value);
    for (const [name, value] of Object.entries(SPECIMEN))
      expect([name, shown(row[name])]).toEqual([name, shown(value)]);
  });

  test("the password, the history and the pages are whole", async () => {
    expect(await (await User.objects.get({ username: "admin" })).checkPassword(password)).toBe(true);
    expect(await LogEntry.objects.valuesList("objectRepr", { flat: true })).toEqual(["kept"]);
    expect([await Post.objects.count(), (await get("/about/")).status]).toEqual([26, 200]);
  });

  test("the session still opens its owner's private post and upload", async () => {
    const post = await Post.objects.get({ title: "Kept private" });
    const session = sessions[database.kind];
    expect((await get(post.getAbsoluteUrl())).status).toBe(404);
    expect(await (await get(post.getAbsoluteUrl(), session)).text()).toContain("Still here.");
    const cover = await get(post.cover.url, session);
    expect(Buffer.from(await cover.arrayBuffer())).toEqual(readFileSync(join(folder, "media", post.cover.name)));
  });
});
