import { readFileSync } from "node:fs";
import { authApp, configureAuth, Permission, User } from "@quintette/auth";
import { makeMigrations, migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { apps, newUser, secretKey, visit } from "./site.js";

test("the migrations match the models", async () => {
  const withFolders = apps
    .slice(0, 2)
    .map((app) => ({ ...app, migrations: new URL(`../src/migrations/${app.label}/`, import.meta.url) }));
  expect(await makeMigrations({ apps: withFolders, check: true })).toEqual([]);
  expect(authApp.checks.flatMap((check) => check())).toEqual([]);
});

describeEachDatabase(
  "a site that Django made",
  (database) => {
    beforeAll(async () => {
      const url = await database.create();
      const dump = new URL(`../../../tools/conformance/cases/django-site.${database.kind}.sql`, import.meta.url);
      // The dump changes its connection's settings, so that connection is not used again.
      const loader = connect(url);
      await loader.script(readFileSync(dump, "utf8"));
      await loader.close();
      connect(url);
      await migrate({ apps, fakeInitial: true });
      configureAuth({ secretKey });
    });
    afterAll(() => db.close());

    test("astrid logs in, and her hash is left as it is", async () => {
      const { password } = await User.objects.get({ username: "astrid" });
      const visitor = visit();
      await visitor.logIn("astrid", "correct horse");
      expect((await visitor.get("/groups/")).text).toBe("astrid");
      expect((await User.objects.get({ username: "astrid" })).password).toBe(password);
    });

    test("bruno has exactly his permissions", async () => {
      const bruno = await User.objects.get({ username: "bruno" });
      const expected = ["add_book", "change_book", "view_book", "delete_review"].map((name) => `library.${name}`);
      expect(await bruno.getAllPermissions()).toEqual(new Set(expected));
      expect([await bruno.hasModulePerms("library"), await bruno.hasModulePerms("auth")]).toEqual([true, false]);
    });

    test("cleo is refused", async () => {
      const visitor = visit();
      expect((await visitor.logIn("cleo", "correct horse")).text).toContain("do not match an account");
      expect(await visitor.whoAmI()).toBe("");
    });

    test("Django's permissions are neither doubled nor removed, and users can be added", async () => {
      expect(await Permission.objects.count()).toBe(96);
      expect((await newUser({ password: null })).id).toBe(4);
    });
  },
  ["sqlite", "postgres"],
);
