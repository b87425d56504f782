import { createApp, HttpResponse } from "@quintette/http";
import { makeMigrations, migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { getCurrentSite, Site, siteMiddleware, sitesApp } from "@quintette/sites";
import { describeEachDatabase } from "@quintette/test-support";
import { path, patterns } from "@quintette/urls";
import { afterAll, beforeAll, expect, test } from "vitest";

const apps = [sitesApp];
const routes = patterns([path("", "name"), path("twice/", "twice"), path("unused/", "unused")]).bind({
  name: async (request) => new HttpResponse((await getCurrentSite(request)).name),
  twice: async (request) => new HttpResponse(String((await request.site) === (await getCurrentSite(request)))),
  unused: () => new HttpResponse(""),
});

async function visit(url, ...middleware) {
  const app = createApp({ routes, middleware, allowedHosts: ["*"], logger: { ...console, error() {} } });
  const response = await app.fetch(new Request(url));
  return response.ok ? response.text() : response.status;
}

describeEachDatabase("sites", (database) => {
  beforeAll(async () => {
    connect(await database.create());
    await migrate({ apps });
  });
  afterAll(() => db.close());

  async function reset(...domains) {
    await Site.objects.all().delete();
    await migrate({ apps });
    for (const domain of domains) await Site.objects.create({ domain, name: domain });
  }

  test("the migration matches the model", async () => {
    const migrations = new URL("../src/migrations/", import.meta.url);
    expect(await makeMigrations({ apps: [{ ...sitesApp, migrations }], check: true })).toEqual([]);
  });

  test("migrate gives an empty table the site 1, and leaves any other alone", async () => {
    expect(await Site.objects.valuesList("id", "domain")).toEqual([[1, "example.com"]]);
    await reset("shop.example");
    expect((await getCurrentSite({ id: 1 })).domain).toBe("example.com");
    await Site.objects.filter({ id: 1 }).delete();
    await migrate({ apps });
    expect((await Site.objects.all()).map(String)).toEqual(["shop.example"]);
  });

  test("a lone site answers for every host", async () => {
    await reset();
    expect(await visit("http://localhost:8000/")).toBe("example.com");
  });

  test("the host decides, in any case, with its port and then without", async () => {
    await reset("Shop.example", "shop.example:8001");
    expect(await visit("http://shop.example/")).toBe("Shop.example");
    expect(await visit("http://shop.example:8001/", siteMiddleware())).toBe("shop.example:8001");
    expect(await visit("http://shop.example.:9000/")).toBe("Shop.example");
    expect(await visit("http://unknown.example/")).toBe(404);
  });

  test("an id wins over the host, and an unknown one is a server error that lists the sites", async () => {
    await reset("shop.example");
    expect(await visit("http://shop.example/", siteMiddleware({ id: 1 }))).toBe("example.com");
    expect(await visit("http://shop.example/", siteMiddleware({ id: 999 }))).toBe(500);
    await expect(getCurrentSite({ id: 999 })).rejects.toMatchObject({
      code: "site_not_found",
      message: expect.stringContaining("example.com (id 1), shop.example"),
    });
  });

  test("request.site is looked up once, and only when it is used", async () => {
    await reset();
    let queries = 0;
    const stop = db.onQuery(() => queries++);
    await visit("http://example.com/unused/", siteMiddleware());
    expect(queries).toBe(0);
    expect(await visit("http://example.com/twice/", siteMiddleware())).toBe("true");
    expect(queries).toBe(1);
    stop();
  });

  test.each(["a b.example", "https://a.example", "a.example/"])("the domain %j is refused", async (domain) => {
    await expect(new Site({ domain, name: "A" }).fullClean()).rejects.toThrow(/only the host/);
  });
});
