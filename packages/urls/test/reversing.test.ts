import { include, NoReverseMatch, path, patterns, rePath, reverse, routeExists, setRootUrls } from "@quintette/urls";
import fc from "fast-check";
import { expect, test } from "vitest";

test("what is reversed resolves to the same route and parameters", () => {
  const inner = patterns([
    path("<int:pk>/<slug:slug>/<uuid:key>/<path:rest>", "deep"),
    rePath("^r/(?P<word>[^/]+)/$", "word"),
  ]);
  const urls = patterns([path("menü %/<text>/", include(inner, { namespace: "app" }))]);
  const any = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.string({ minLength: 1 }));
  const text = any.filter((value) => !value.includes("/"));
  const deep = fc.record({
    text,
    pk: fc.maxSafeNat(),
    slug: fc.stringMatching(/^[-\w]+$/),
    key: fc.uuid(),
    rest: any.filter((value) => !value.includes("\n")),
  });
  const route = fc.oneof(
    fc.tuple(fc.constant("app:deep"), deep),
    fc.tuple(fc.constant("app:word"), fc.record({ text, word: text })),
  );
  fc.assert(
    fc.property(route, ([name, kwargs]) => {
      const url = urls.reverseName(name, { kwargs });
      expect(url).toMatch(/^\/[!$-;=@-Z_a-z~]*$/);
      const match = urls.resolve(decodeURIComponent(url));
      expect([match?.viewName, match?.kwargs]).toEqual([name, { ...kwargs }]);
    }),
    { seed: 4, numRuns: 1000 },
  );
});

test.each([
  ["^a+/b*c?/x{3}/[qr]\\d\\w./$", [], "/a//xxx/q0x./"],
  ["^(?:p(\\d)/)?(?:q(\\d)/)?$", [1], "/q1/"],
  ["^(?:p(\\d)/)?(?:q(\\d)/)?$", [1, 2], "/p1/q2/"],
  ["^(page-(\\d+)/)?$", ["page-2/"], "/page-2/"],
  ["^(?P<a>\\w+)/(?P=a)/$", ["x"], "/x/x/"],
  ["^(?!no)(?P<a>[a-z)]+)(?<!z)\\$$", ["ok"], "/ok$"],
])("reverses %s with %j", (regex, args, expected) => {
  expect(patterns([rePath(regex, "it")]).reverseName("it", { args })).toBe(expected);
});

test("alternatives outside a group cannot be reversed", () => {
  expect(() => patterns([rePath("^(?:a|b)/$", "it")]).reverse("it")).toThrow(NoReverseMatch);
});

test("an app name means the current instance, else the default one, else the last", () => {
  const club = patterns([path("", "index")], { appName: "club" });
  const instance = (namespace: string) => path(`${namespace}/`, include(club, { namespace }));
  const site = patterns([instance("east"), instance("west")], { appName: "site" });
  const urls = patterns([
    path("1/", include(site, { namespace: "one" })),
    path("2/", include(site, { namespace: "two" })),
  ]);
  expect(urls.reverseName("site:club:index")).toBe("/2/west/");
  expect(urls.reverseName("site:club:index", { currentApp: "one:east" })).toBe("/1/east/");
  expect(urls.reverseName("two:club:index", { currentApp: "one:east" })).toBe("/2/west/");
  expect(patterns([instance("club"), instance("west")]).reverseName("club:index")).toBe("/club/");
});

test("a query and a fragment are added", () => {
  const urls = patterns([path("", "home")]);
  expect(urls.reverse("home", {}, { query: { a: ["*", "~ +"], b: undefined }, fragment: "" })).toBe("/?a=%2A&a=~+%2B#");
  expect(urls.reverse("home", {}, { query: new URLSearchParams("a=1&b=2&a=3") })).toBe("/?a=1&b=2&a=3");
  expect(urls.reverse("home", {}, { query: {} })).toBe("/");
});

test("a failure lists the choices", () => {
  const urls = patterns([path("b/", include(patterns([path("<int:pk>/", "post")]), { namespace: "blog" }))]);
  expect(() => urls.reverseName("blog:psot")).toThrow("Names there: post");
  expect(() => urls.reverseName("blgo:post")).toThrow("Namespaces there: blog");
  expect(() => urls.reverseName("blog:post", { kwargs: { id: 1 } })).toThrow(/\{ id: 1 \}.*b\/<int:pk>\//);
  expect(() => urls.reverseName("blog:post", { args: [1], kwargs: { pk: 1 } })).toThrow("Use one way");
});

test("the global reverse needs root patterns", () => {
  expect(() => reverse("post")).toThrow("setRootUrls");
  expect(routeExists("post")).toBe(false);
  setRootUrls(patterns([path("<int:pk>/", "post")]));
  expect([reverse("post", { pk: 1 }), reverse("post", [2]), routeExists("post")]).toEqual(["/1/", "/2/", true]);
});

test("a Date is written in UTC, whatever the machine's zone", () => {
  const urls = patterns([path("<at>/", "at")]);
  const link = (text) => urls.reverseName("at", { args: [new Date(text)] });
  expect(link("2020-01-31T10:00:00Z")).toBe("/2020-01-31%2010:00:00+00:00/");
  expect(link("2020-01-31T10:00:00.120Z")).toBe("/2020-01-31%2010:00:00.120000+00:00/");
});
