import { createHash, createHmac } from "node:crypto";
import { andThen, HttpResponse, JsonResponse, Signer, usedMember, withRequestMembers } from "@quintette/http";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { makeApp, ok, startSite } from "./site.js";

declare module "@quintette/http" {
  interface HttpRequest {
    visitor: string;
  }
}

test("a view sees the decoded path, its parameters and the query", async () => {
  const site = await startSite({
    "<int:pk>/<name>/": (request, params) =>
      new JsonResponse([
        request.path,
        params,
        [...request.query],
        request.headers.get("X-A"),
        request.ip,
        request.buildAbsoluteUri("../é"),
      ]),
  });
  const { body } = await site.get("/7/zo%C3%AB/?&q=a+b&&q=%26&flag&", { "x-a": "1" });
  const query = [
    ["q", "a b"],
    ["q", "&"],
    ["flag", ""],
  ];
  expect(JSON.parse(body)).toEqual([
    "/7/zoë/",
    { pk: 7, name: "zoë" },
    query,
    "1",
    "127.0.0.1",
    `${site.url}/7/%C3%A9`,
  ]);
});

test.each([
  ["/%zz/", 400, "percent-encoded"],
  ["/%ff/", 400, "percent-encoded"],
  ["/a/?q=100%", 400, "query string"],
  ["/a%00b/", 400, "NUL"],
  ["/a/?q=%00", 400, "NUL"],
  ["/a/?a&b&c", 413, "limits.fields"],
  ["/n/99999999999999999999/", 404, "nothing at this address"],
])("%s gets %i and the server carries on", async (target, status, reason) => {
  const site = await startSite(
    { "<name>/": (request) => new JsonResponse([...request.query]), "n/<int:pk>/": ok },
    { limits: { fields: 2 } },
  );
  expect(await site.get(target)).toMatchObject({ status, body: expect.stringContaining(reason) });
  expect((await site.get("/a/")).status).toBe(200);
});

test("any text survives a cookie, signed or not", async () => {
  const { app } = makeApp(
    {
      "set/": (request) => {
        const response = ok();
        response.setCookie("plain", request.query.get("v")!);
        response.setSignedCookie("signed", request.query.get("v")!);
        return response;
      },
      "": (request) => new JsonResponse([request.cookies.get("plain"), request.getSignedCookie("signed")]),
    },
    { secretKey: "k" },
  );
  const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constant('a\r\nb; Path=/"\\'));
  await fc.assert(
    fc.asyncProperty(
      text.filter((value) => !value.includes("\0")),
      async (value) => {
        const set = await app.fetch(new Request(`http://localhost/set/?v=${encodeURIComponent(value)}`));
        const cookie = set.headers
          .getSetCookie()
          .map((line) => line.split(";")[0])
          .join("; ");
        expect(await (await app.fetch(new Request("http://localhost/", { headers: { cookie } }))).json()).toEqual([
          value,
          value,
        ]);
      },
    ),
    { seed: 5 },
  );
});

test("malformed cookies are skipped, and the rest are read", async () => {
  const site = await startSite({ "": (request) => new JsonResponse(Object.fromEntries(request.cookies)) });
  const { body } = await site.get("/", { cookie: '=;;junk; a="; b=%zz; python="caf\\351\\054"; c = 1 ' });
  expect(JSON.parse(body)).toEqual({ a: '"', b: "%zz", python: "café,", c: "1" });
});

test("a signed cookie has Django's format, and is ignored when changed, stale or under another name", async () => {
  const sign = (stamped) => {
    const key = createHash("sha256").update("whopeppersignerdjango.http.cookiesold").digest();
    return `${stamped}:${createHmac("sha256", key).update(stamped).digest("base64url")}`;
  };
  const site = await startSite(
    {
      "<name>/<int:maxAge>/": (request, { name, maxAge }) =>
        new JsonResponse(request.getSignedCookie(name, { salt: "pepper", maxAge })),
    },
    { secretKey: "new", secretKeyFallbacks: ["old"] },
  );
  const signed = sign("ida:1rABCD");
  expect((await site.get("/who/9999999999/", { cookie: `who=${signed}` })).body).toBe('"ida"');
  expect((await site.get("/who/60/", { cookie: `who=${signed}` })).body).toBe("null");
  expect((await site.get("/who/9999999999/", { cookie: `who=a${signed}` })).body).toBe("null");
  expect((await site.get("/other/9999999999/", { cookie: `other=${signed}` })).body).toBe("null");
});

test("a signer tells an expired value from a changed one", () => {
  const signer = new Signer({ key: "k", salt: "s" });
  const signed = signer.sign("a:b");
  expect(signer.unsign(signed, { maxAge: 60 })).toBe("a:b");
  expect(() => signer.unsign(signed, { maxAge: -1 })).toThrow(expect.objectContaining({ code: "signature_expired" }));
  expect(() => signer.unsign("a")).toThrow(expect.objectContaining({ code: "bad_signature" }));
});

test("a lazy member is made once, only when used, and only in its own app", async () => {
  const make = vi.fn((request) => request.query.get("name"));
  const middleware = withRequestMembers({ visitor: make }, (request, next) =>
    andThen(
      next(request),
      (response) => (response.headers.set("x-used", usedMember(request, "visitor") ?? "no"), response),
    ),
  );
  const views = { "": ok, "hello/": (request) => new HttpResponse(`${request.visitor} ${request.visitor}`) };
  const site = await startSite(views, { middleware: [middleware] });
  expect((await site.get("/")).headers["x-used"]).toBe("no");
  expect(await site.get("/hello/?name=ida")).toMatchObject({ body: "ida ida", headers: { "x-used": "ida" } });
  expect(make).toHaveBeenCalledOnce();
  expect((await (await startSite(views)).get("/hello/")).body).toBe("undefined undefined");
});
