import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { describe, expect, test } from "vitest";
import { projectFolder, quintette } from "./support/cli.js";

// That a new project installs and runs is checked by `npm run check:packages`.
const read = (...path) => readFileSync(join(...path), "utf8");
const manifestOf = (...path) => JSON.parse(read(...path, "package.json"));

describe("new", () => {
  test("gives each project a private key of its own, and a name that npm takes", async () => {
    const parent = temporaryFolder();
    mkdirSync(join(parent, "two/.git"), { recursive: true });
    expect(await quintette(parent, ["new", "Café <Olé>"])).toEqual({
      code: 0,
      output: expect.stringContaining('cd "Café <Olé>"'),
    });
    expect((await quintette(join(parent, "two"), ["new", "."])).code).toBe(0);

    const keys = ["Café <Olé>", "two"].map((name) => /^SECRET_KEY=([\w-]{64})$/m.exec(read(parent, name, ".env"))![1]);
    expect(keys[0]).not.toBe(keys[1]);
    expect(statSync(join(parent, "two/.env")).mode & 0o077).toBe(0);
    expect(read(parent, "two/.gitignore")).toMatch(/^\.env$/m);
    expect(manifestOf(parent, "Café <Olé>").name).toBe("cafe-ole");
    expect(manifestOf(parent, "two").dependencies["quintette-monorepo"]).toMatch(/^git\+file:\/\/\//);
  });

  test("copies the newest tarball of each package", async () => {
    const parent = temporaryFolder();
    for (const name of ["quintette-0.9.0", "quintette-0.10.0", "quintette-admin-0.2.1", "other-1.0.0"]) {
      writeFileSync(join(parent, `${name}.tgz`), name);
    }
    expect((await quintette(parent, ["new", "site", "--from", "."])).code).toBe(0);
    expect(readdirSync(join(parent, "site/vendor"))).toEqual(["quintette-0.10.0.tgz", "quintette-admin-0.2.1.tgz"]);
    expect(manifestOf(parent, "site").dependencies).toMatchObject({
      quintette: "file:vendor/quintette-0.10.0.tgz",
      "@quintette/admin": "file:vendor/quintette-admin-0.2.1.tgz",
    });
  });

  test.each([
    [["."], 1, "is not an empty folder"],
    [["notes.txt"], 1, "is not an empty folder"],
    [["site", "--from", "nowhere"], 1, "has no tarball of quintette or @quintette/admin"],
    [["site", "--from", "https://example.com/quintette"], 2, "git+https://"],
  ])("%j is refused, and writes nothing", async (args, code, message) => {
    const parent = temporaryFolder();
    writeFileSync(join(parent, "notes.txt"), "mine");
    expect(await quintette(parent, ["new", ...args])).toEqual({ code, output: expect.stringContaining(message) });
    expect(readdirSync(parent)).toEqual(["notes.txt"]);
  });
});

describe("startapp", () => {
  const CONFIG = `
    import { include, path, patterns } from "@quintette/urls";
    import { defineProject } from "quintette";
    import { petShopApp } from "./pet_shop/app.js";
    import { petShopUrls } from "./pet_shop/urls.js";
    import * as petShopViews from "./pet_shop/views.js";
    const routes = patterns([path("pet_shop/", include(petShopUrls))]).bind({ pet_shop: petShopViews });
    export default defineProject({ apps: [petShopApp], routes });`;

  test("makes an app that works as its instructions say, and never overwrites one", async () => {
    const root = projectFolder({ "quintette.config.ts": CONFIG, "templates/base.html": "" });
    const { output } = await quintette(join(root, "templates"), ["startapp", "pet_shop"]);
    expect(output).toContain("pet_shop: petShopViews");
    expect(existsSync(join(root, "pet_shop/templates/pet_shop/index.html"))).toBe(true);
    expect(await quintette(root, ["routes"])).toEqual({ code: 0, output: expect.stringContaining("pet_shop:index") });
    expect((await quintette(root, ["startapp", "pet_shop"])).code).toBe(1);
  });

  test.each(["pet-shop", "../up", "auth"])("refuses the label %s", async (label) => {
    const root = projectFolder({ "quintette.config.ts": CONFIG });
    expect(await quintette(root, ["startapp", label])).toEqual({ code: 2, output: expect.stringContaining(label) });
  });
});
