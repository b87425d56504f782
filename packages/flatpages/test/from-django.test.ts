import { readFileSync } from "node:fs";
import { FlatPage } from "@quintette/flatpages";
import { migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { Site } from "@quintette/sites";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { apps, member, siteWith } from "./support.js";

describeEachDatabase(
  "a database that Django made",
  (database) => {
    beforeAll(async () => {
      connect(await database.create());
      const dump = new URL(`../../../tools/conformance/cases/django-site.${database.kind}.sql`, import.meta.url);
      await db.script(readFileSync(dump, "utf8"));
    });
    afterAll(() => db.close());

    test("its pages are served as they are", async () => {
      const get = siteWith();
      expect((await get("http://library.example.org/about/")).text).toContain("<p>Lending since 1921 – it's free.</p>");
      expect((await get("/members/rules/")).location).toBe("/login/?next=/members/rules/");
      expect((await get("/members/rules/", member)).text).toContain("<p>No soup near the atlases.</p>");
    });

    test("its tables are adopted, gain no default site, and take new pages", async () => {
      expect(await migrate({ apps, fakeInitial: true })).toMatchObject([{ faked: true }, { faked: true }]);
      const site = await Site.objects.get();
      expect(site.name).toBe("Harbour Library");
      await (await FlatPage.objects.create({ url: "/hours/", title: "Hours" })).sites.add(site);
      expect((await siteWith()("/hours/")).status).toBe(200);
    });
  },
  ["sqlite", "postgres"],
);
