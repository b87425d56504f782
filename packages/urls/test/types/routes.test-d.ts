import { include, path, patterns, rePath, reverse } from "@quintette/urls";
import type { Converter, RouteParams, RoutesOf } from "@quintette/urls";
import { expectTypeOf, test } from "vitest";

const day: Converter<Date> = { regex: "[0-9-]{10}", toValue: (text) => new Date(text), toUrl: (date) => date.toJSON() };

const blog = patterns([path("", "postList"), path("<int:pk>/<slug:slug>/", "postDetail")], { appName: "blog" });
const urls = patterns([
  path("", "home"),
  path("blog/", include(blog)),
  path("<lang>/news/", include(blog, { namespace: "news" })),
  path("flat/", include(patterns([path("<uuid:key>/", "key")]))),
  path("on/<day:when>/", "day", { converters: { day } }),
  path("om/", "about", { kwargs: { language: "no" } }),
  path("charts/", "charts"),
  path("charts/<sea>/", "charts"),
  rePath("^y/(?P<year>\\d{4})/$", "year"),
  rePath("^log/(?:page-(?P<page>\\d+)/)?$", "log"),
  rePath("^tides/(\\d{4})/(\\d{2})/$", "tides"),
  path("old/<int:pk>/", null),
]);

declare module "@quintette/urls" {
  interface Routes extends RoutesOf<typeof urls> {}
}

test("reverse takes the parameters of the route", () => {
  reverse("home");
  reverse("home", {}, { query: { page: 2 } });
  reverse("blog:postDetail", { pk: 1, slug: "a" });
  reverse("news:postList", { lang: "en" });
  reverse("key", { key: "0" });
  reverse("day", { when: new Date() });
  reverse("about");
  reverse("charts");
  reverse("charts", { sea: "north" });
  reverse("log");
  reverse("log", { page: 2 });
  reverse("tides", [2021, "03"]);
  blog.reverse("postDetail", { pk: 1, slug: "a" });
});

test("a missing, wrong or stray parameter does not compile", () => {
  // @ts-expect-error no parameters
  reverse("blog:postDetail");
  // @ts-expect-error no slug
  reverse("blog:postDetail", { pk: 1 });
  // @ts-expect-error pk is a number
  reverse("blog:postDetail", { pk: "1", slug: "a" });
  // @ts-expect-error the prefix has a parameter
  reverse("news:postList");
  // @ts-expect-error home has no parameters
  reverse("home", { pk: 1 });
  // @ts-expect-error no year
  reverse("year", {});
  // @ts-expect-error no groups
  reverse("tides");
  // @ts-expect-error the converter takes a date
  reverse("day", { when: "today" });
  // @ts-expect-error no slug
  blog.reverse("postDetail", { pk: 1 });
});

test("an unknown name or converter does not compile", () => {
  // @ts-expect-error misspelt
  reverse("blog:postDetial", { pk: 1, slug: "a" });
  // @ts-expect-error misspelt
  path("<itn:pk>/", "post");
});

test("views get converted parameters", () => {
  expectTypeOf<RouteParams<"news:postDetail">>().toEqualTypeOf<{ lang: string; pk: number; slug: string }>();
  expectTypeOf<RouteParams<"day">>().toEqualTypeOf<{ when: Date }>();
  expectTypeOf<RouteParams<"about">>().toEqualTypeOf<{ language: string }>();
  expectTypeOf<RouteParams<"log">>().toEqualTypeOf<{ page?: string }>();
  expectTypeOf<RouteParams<"charts">["sea"]>().toEqualTypeOf<string | undefined>();
});

test("bind wants a fitting view for every name", () => {
  const view = () => reverse("home");
  const blogRoutes = blog.bind({ postList: view, postDetail: (_, { pk }) => expectTypeOf(pk).toBeNumber() });
  urls.bind({
    ...{ home: view, key: view, day: view, about: view, year: view, log: view, tides: view },
    charts: (_, { sea }) => expectTypeOf(sea).toEqualTypeOf<string | undefined>(),
    "old/<int:pk>/": (_, { pk }) => expectTypeOf(pk).toBeNumber(),
    blog: blogRoutes,
    news: { postList: (_, { lang }) => expectTypeOf(lang).toBeString(), postDetail: view },
  });
  // @ts-expect-error postDetail has no view
  blog.bind({ postList: view });
  // @ts-expect-error pk is a number
  blog.bind({ postList: view, postDetail: (_: never, params: { pk: string }) => params });
  // @ts-expect-error no such name
  blog.bind({ postList: view, postDetail: view, postEdit: view });
});
