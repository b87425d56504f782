import { include, path, patterns, rePath } from "@quintette/urls";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

test("an int beyond 2^53 does not match, and later patterns get their turn", () => {
  const urls = patterns([path("<int:pk>/", "number"), path("<slug:slug>/", "slug")]);
  expect(urls.resolve("/9007199254740991/")?.kwargs).toEqual({ pk: Number.MAX_SAFE_INTEGER });
  expect(urls.resolve("/9007199254740993/")?.urlName).toBe("slug");
});

test("a custom converter can hold groups and slashes, and can decline", () => {
  const month = {
    regex: "([0-9]{4})/([0-9]{2})",
    toValue: (text: string) => (Number(text.slice(5)) <= 12 ? text.split("/").map(Number) : undefined),
    toUrl: ([year, number]: number[]) => (year ? `${year}/${String(number).padStart(2, "0")}` : undefined),
  };
  const urls = patterns([path("in/<month:month>/<int:day>/", "day", { converters: { month } })]);
  expect(urls.resolve("/in/2026/03/9/")?.kwargs).toEqual({ month: [2026, 3], day: 9 });
  expect(urls.resolve("/in/2026/13/9/")).toBeUndefined();
  expect(urls.reverse("day", { month: [2026, 3], day: 9 })).toBe("/in/2026/03/9/");
  expect(() => urls.reverse("day", { month: [], day: 9 })).toThrow("does not take");
});

test("extra parameters override captured ones at their own level only", () => {
  const inner = patterns([path("<int:a>/", "inner", { kwargs: { b: 2 } })]);
  const urls = patterns([path("<int:c>/", include(inner), { kwargs: { a: 1, b: 1, c: 1 } })]);
  expect(urls.resolve("/7/5/")?.kwargs).toEqual({ a: 5, b: 2, c: 1 });
});

test("unnamed groups are positional, and a prefix's count only where nothing is named", () => {
  const inner = patterns([rePath("^(\\d+)/$", "plain"), rePath("^x(\\d)/$", "extra", { kwargs: { a: 1 } })]);
  const urls = patterns([rePath("^(\\w+)/", include(inner))]);
  expect(urls.resolve("/ab/12/")).toMatchObject({ args: ["ab", "12"], params: { 0: "ab", 1: "12" } });
  expect(urls.resolve("/ab/x3/")).toMatchObject({ args: ["3"], kwargs: { a: 1 } });
});

test("the index gives what trying each pattern in order gives", () => {
  const piece = fc.constantFrom("a", "b", "/", "a/", "<int:#>", "<#>", "<slug:#>/", "<path:#>");
  const route = fc.array(piece, { maxLength: 3 }).map((pieces) =>
    pieces
      .map((text, index) => text.replace("#", `p${index}`))
      .join("")
      .replace(/^\/+/, ""),
  );
  const regex = fc.constantFrom("^a/", "^a/?b", "b/$", "^a/b|^1", "^ab*/", "(?i)^A/", "^$", "^a/(b|1)");
  const line = fc.oneof(
    route.map((text) => (target) => path(text, target)),
    regex.map((text) => (target) => rePath(text, target)),
  );
  const entry = fc.tuple(line, fc.option(line, { freq: 2 }));
  const target = fc.string({ unit: fc.constantFrom("a", "b", "1", "/"), maxLength: 5 });
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 12 }), fc.array(target, { minLength: 20 }), (lines, targets) => {
      const entries = lines.map(([own, prefix], index) => {
        const steps = [...(prefix ? [prefix(include(patterns([own(`n${index}`)])))] : []), own(`n${index}`)];
        return { entry: steps[0]!, steps };
      });
      const urls = patterns(entries.map(({ entry }) => entry));
      for (const text of targets) {
        const follow = (rest, step) => (rest === undefined ? rest : step.matcher.match(rest, {}, []));
        const first = entries.findIndex(({ steps }) => steps.reduce(follow, text) !== undefined);
        expect(urls.resolve(`/${text}`)?.urlName).toBe(first < 0 ? undefined : `n${first}`);
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("among 1,000 routes, only those that could match are tried", () => {
  let tried = 0;
  const entries = Array.from({ length: 1000 }, (_, index) => {
    const entry = path(`<int:pk>/part${index}/<slug:slug>/`, `r${index}`);
    const { matcher } = entry;
    return {
      ...entry,
      matcher: { ...matcher, match: (text, kwargs, args) => (tried++, matcher.match(text, kwargs, args)) },
    };
  });
  expect(patterns(entries).resolve("/4/part999/x/")?.urlName).toBe("r999");
  expect(tried).toBe(1);
});

describe("regular expressions mean what they do in Python", () => {
  test.each([
    ["^\\d+$", "٣4", true],
    ["^\\w+$", "größe_2", true],
    ["^[^\\W\\d]+$", "é", true],
    ["^[^\\W\\d]+$", "é1", false],
    ["^[\\D1]+$", "a1", true],
    ["^a.b$", "a\rb", true],
    ["^a.b$", "a\nb", false],
    ["^.$", "🦊", true],
    ["^a\\sb$", "a\x1cb", true],
    ["^é\\b", "é-", true],
    ["^é\\b", "éa", false],
    ["^[]a-]+$", "]-a", true],
    ["^a{,2}$", "aa", true],
    ["^a{x}\\-\\_$", "a{x}-_", true],
    ["^(?P<a>\\d)(?P=a)0$", "110", true],
    ["^(\\d)-\\1$", "1-2", false],
    ["\\Aa\\Z", "a\n", false],
    ["^(?!admin)\\w+(?#any)$", "admin", false],
    ["^\\x41\\u00e9\\101$", "AéA", true],
    ["tail/$", "long/tail/", false],
    ["middle", "the/middle/part", true],
  ])("%s on %j", (regex, text, matches) => {
    expect(patterns([rePath(regex, "it")]).resolve(`/${text}`) !== undefined).toBe(matches);
  });
});

test.each([
  [() => path("/about/", "a"), "starts with a slash"],
  [() => path(String("<itn:pk>/"), "a"), "Converters: int, path, slug, str, uuid"],
  [() => path("<int: pk>/", "a"), "identifier"],
  [() => path("<a>/<a>/", "a"), "two parameters"],
  [() => path("", "blog:a"), "colon"],
  [() => path("", (() => "view") as never), "urls.bind()"],
  [() => rePath("^(a", "a"), "unterminated group"],
  [() => rePath("^[a", "a"), "never closed"],
  [() => rePath("^\\q", "a"), "not a known escape"],
  [() => rePath("(?>a)", "a"), "not supported"],
  [() => patterns([path("", "toString"), path("b/", "b")]).bind({} as never), '"b", "toString"'],
])("a mistake in the table is explained, case %#", (make, message) => {
  expect(make).toThrow(message);
});

test("views are bound by name, by namespace and, with no name, by route", () => {
  const blog = patterns([path("", "index")], { appName: "blog" });
  const urls = patterns([path("a/", include(blog)), path("b/", include(blog, { namespace: "b" })), path("old/", null)]);
  const routes = urls.bind({ blog: blog.bind({ index: () => "a" }), b: { index: () => "b" }, "old/": () => "old" });
  expect(["/a/", "/b/", "/old/"].map((text) => routes.resolve(text)?.view(null as never, {}))).toEqual([
    "a",
    "b",
    "old",
  ]);
  expect(urls.list().map(({ viewName, route }) => `${viewName} ${route}`)).toEqual([
    "blog:index a/",
    "b:index b/",
    "old/ old/",
  ]);
  expect(["blog:index", "b:index", "index", "c:index", "old/"].map((name) => urls.has(name))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
