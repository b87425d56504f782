import { makeMigrations, migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { decodeSession, sessionsApp, StoredSession } from "@quintette/sessions";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { secretKey, visit } from "./site.js";

const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
afterEach(() => vi.useRealTimers());

async function started(options = {}) {
  const visitor = visit(options);
  await visitor.use((session) => session.set("cart", ["Zoë 🦊"]));
  return visitor;
}

function contract(store) {
  test("values last, with changes made in place, and an unchanged session is not saved", async () => {
    const visitor = await started({ store });
    await visitor.use((session) => session.get("cart").push(2));
    const { text, headers } = await visitor.use((session) => session.get("cart"));
    expect([text, headers.get("set-cookie"), headers.get("vary")]).toEqual(['["Zoë 🦊",2]', null, "Cookie"]);
  });

  test("the cookie is HttpOnly, and Secure on HTTPS", async () => {
    const { headers } = await visit({ store }).use((session) => session.set("a", 1), "https://localhost");
    expect(headers.get("set-cookie")).toMatch(/^sessionid=.*Max-Age=1209600; Path=\/; SameSite=Lax; Secure; HttpOnly$/);
  });

  test.each(["chosenbysomeoneelse", '"\\000"', "a:b:c"])("the unknown key %s is not adopted", async (key) => {
    const visitor = visit({ store }, new Map([["sessionid", key]]));
    expect((await visitor.use((session) => session.set("a", 1))).status).toBe(200);
    expect(visitor.cookies.get("sessionid")).not.toBe(key);
  });

  test.each([
    ["maxAge", 100, () => null],
    ["seconds", 9000, () => 100],
    ["a time", 9000, () => new Date(Date.now() + 100_000)],
  ])("a session expires by %s", async (_name, maxAge, expiry) => {
    const visitor = await started({ store, maxAge });
    await visitor.use((session) => session.setExpiry(expiry()));
    later(50);
    expect(await visitor.read("cart")).not.toBeNull();
    later(51);
    expect(await visitor.read("cart")).toBeNull();
  });

  test("a session can end with the browser, or be renewed by use", async () => {
    const visitor = await started({ store, maxAge: 100, saveEveryRequest: true });
    for (let round = 0; round < 2; round++) {
      later(70);
      expect(await visitor.read("cart")).not.toBeNull();
    }
    expect((await visitor.use((session) => session.setExpiry(0))).headers.get("set-cookie")).not.toMatch(/Max-Age/);
  });

  test("an earlier secret key works only while it is a fallback", async () => {
    const { cookies } = await started({ store });
    expect(
      await visit({ store, secretKey: "new", secretKeyFallbacks: [secretKey] }, cookies).read("cart"),
    ).not.toBeNull();
    expect(await visit({ store, secretKey: "new" }, cookies).read("cart")).toBeNull();
  });

  test("flush drops the cookie; a failed request saves nothing; only JSON is taken", async () => {
    const visitor = await started({ store });
    const failed = await visitor.use((session) => [session.delete("cart"), session.set("at", { now: new Date() })]);
    expect([failed.status, await visitor.read("cart")]).toEqual([500, ["Zoë 🦊"]]);
    await visitor.use((session) => session.flush());
    expect(visitor.cookies.size).toBe(0);
  });
}

describe("in a signed cookie", () => {
  contract("signedCookie");

  test("cookies that Django 3.2 wrote are read", async () => {
    vi.setSystemTime("2026-12-20T08:00:00Z");
    const cookies = new Map([
      ["sessionid", "eyJhIjoiXHUwMGU1In0:1xfBU8:6z3-tSj1ntNq9ZvDcvEa3MEUEuJohLsj3zmZappcFeQ"],
      [
        "messages",
        "W1siX19qc29uX21lc3NhZ2UiLDAsMjUsIkJsXHUwMGU1Ylx1MDBlNnIiLCJ4Il1d:1xfBU8:-Osl1OtWwaIZwrLKYsgK6p6_lJ2RAozukUodWIw7U7E",
      ],
    ]);
    const visitor = visit({ store: "signedCookie" }, cookies);
    expect([await visitor.read("a"), (await visitor.get("/page/")).text]).toEqual(["å", "[x success: Blåbær]"]);
  });

  test("a session too large for a cookie is an error", async () => {
    const noise = Array.from({ length: 300 }, () => crypto.randomUUID());
    expect((await visit({ store: "signedCookie" }).use((session) => session.set("a", noise))).status).toBe(500);
  });
});

test("the migration matches the model", async () => {
  const migrations = new URL("../src/migrations/", import.meta.url);
  expect(await makeMigrations({ apps: [{ ...sessionsApp, migrations }], check: true })).toEqual([]);
});

describeEachDatabase("in the database", (database) => {
  beforeAll(async () => {
    connect(await database.create());
    await migrate({ apps: [sessionsApp] });
  });
  afterAll(() => db.close());

  contract("database");

  test("the row is in Django's format", async () => {
    const { sessionData } = await StoredSession.objects.get({ pk: (await started()).cookies.get("sessionid") });
    expect(Buffer.from(sessionData.split(":")[0], "base64url").toString()).toBe(
      '{"cart":["Zo\\u00eb \\ud83e\\udd8a"]}',
    );
    expect(decodeSession(sessionData, { secretKey })).toEqual({ cart: ["Zoë 🦊"] });
  });

  test("a request that does not use its session runs no query, even to show messages", async () => {
    const visitor = await started();
    const listener = vi.fn();
    const stop = db.onQuery(listener);
    expect((await visitor.run(() => 1)).headers.get("vary")).toBeNull();
    await visitor.run((request) => request.messages.info("Hi"));
    expect((await visitor.get("/page/")).text).toBe("[info: Hi]");
    stop();
    expect(listener).not.toHaveBeenCalled();
  });

  test("cycleKey keeps the data and ends the old key", async () => {
    const visitor = await started();
    const old = visit({}, visitor.cookies);
    await visitor.use((session) => session.cycleKey());
    expect([await visitor.read("cart"), await old.read("cart")]).toEqual([["Zoë 🦊"], null]);
  });

  test.each([
    ["writes", (session) => session.set("seen", true)],
    ["cycles the key", (session) => session.cycleKey()],
  ])("a slower request that %s does not bring back a flushed session", async (_name, step) => {
    const slow = await started();
    const { status } = await slow.use(async (session) => {
      await visit({}, slow.cookies).use((same) => same.flush());
      await step(session);
    });
    expect([status, await slow.read("cart")]).toEqual([200, null]);
  });

  test("clearsessions deletes only what has expired", async () => {
    await StoredSession.objects.all().delete();
    const [, kept] = [await started({ maxAge: 10 }), await started()];
    later(11);
    const print = vi.fn();
    await sessionsApp.commands.clearsessions.run({ project: { config: {} }, print });
    expect(print).toHaveBeenCalledWith("Deleted 1 expired session.");
    expect(await kept.read("cart")).not.toBeNull();
  });

  test("messages wait for a page, are escaped, and show once", async () => {
    const visitor = visit();
    await visitor.run((request) => request.messages.success("<b>Saved</b>"));
    await visitor.run((request) => request.messages.add("error", "Å", { tags: "loud" }));
    await visitor.run(() => "no page");
    expect((await visitor.get("/page/")).text).toBe("[success: &lt;b&gt;Saved&lt;/b&gt;][loud error: Å]");
    expect([(await visitor.get("/page/")).text, visitor.cookies.size]).toEqual(["", 0]);
  });

  test("messages that do not fit a cookie go through the session", async () => {
    const visitor = visit();
    const long = Array.from({ length: 300 }, () => crypto.randomUUID()).join();
    await visitor.run((request) => request.messages.warning(long));
    expect(visitor.cookies.get("messages").length).toBeLessThan(2048);
    expect((await visitor.get("/page/")).text).toBe(`[warning: ${long}]`);
    expect(await visitor.read("_messages")).toBeNull();
  });
});
