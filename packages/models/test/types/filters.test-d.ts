import { Decimal } from "@quintette/fields";
import { type Condition, Exists, F, type Lookups, OuterRef, Q } from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import { Author, Country, Post, Profile, Tag } from "./blog.js";
import { Venue } from "./places.js";

declare const author: Author;
declare const tag: Tag;
declare function some<T>(): T;

test("a misspelt lookup does not compile", () => {
  Post.objects.filter({ author__name__icontains: "ann", pubDate__year: 2026 });
  // @ts-expect-error a misspelt field
  Post.objects.filter({ titel: "x" });
  // @ts-expect-error a misspelt field across a relation
  Post.objects.filter({ author__nmae: "ann" });
  // @ts-expect-error a misspelt lookup
  Post.objects.filter({ author__name__icontain: "ann" });
  // @ts-expect-error a text lookup on a number
  Post.objects.exclude({ views__icontains: "1" });
  // @ts-expect-error in a later argument
  Post.objects.get({ pk: 1 }, { titel: "x" });
});

test("values have the type of their field, transform and lookup", () => {
  Post.objects.filter({
    pubDate__date__year__in: [2025, 2026],
    price__range: ["1", new Decimal("2")],
    exposure: "public",
  });
  Post.objects.filter({ exposure__startswith: "pub", exposure__in: ["private"], replyTo: null, author__born: null });
  Profile.objects.filter({ settings__theme__startswith: "d", settings__hasKey: "theme", settings__a__0: 1 });
  // @ts-expect-error not one of the choices
  Post.objects.filter({ exposure: "gone" });
  // @ts-expect-error a year is a number
  Post.objects.filter({ pubDate__year__gte: "2026" });
  // @ts-expect-error a date has no hour
  Author.objects.filter({ born__hour: 1 });
  // @ts-expect-error never null
  Post.objects.filter({ title: null });
  // @ts-expect-error undefined throws at run time
  Post.objects.filter({ title: undefined });
});

test("a relation takes a row, a key or a queryset", () => {
  Post.objects.filter({
    author,
    authorId: 1,
    author__in: [author, 2],
    author__pk__gt: 1,
    tags: tag,
    tags__isnull: true,
  });
  Post.objects.filter({ author__in: Author.objects.filter({ name: "a" }), author__country: "se", tags__in: ["0000"] });
  Tag.objects.filter({ pk: "0000", origin: "Sweden", post__replies__fan__profile__bio: "" });
  Country.objects.filter({ pk__startswith: "s", author__clubs__clubNo: 1, author__membership__role: "chair" });
  // @ts-expect-error a row of another model
  Post.objects.filter({ author: tag });
  // @ts-expect-error the key is text
  Author.objects.filter({ country: 1 });
  // @ts-expect-error relatedQueryName replaces relatedName in lookups
  Post.objects.filter({ fans__name: "a" });
  // @ts-expect-error hidden by +
  Country.objects.filter({ tag__slug: "a" });
});

test("an object may have optional keys, or be built step by step", () => {
  const search = {} as { title__icontains?: string; author?: number };
  Post.objects.filter(search, { ...(author.name ? { views__gt: 1 } : {}) });
  const built: Lookups<Post> = {};
  built.author__name = "ann";
  Post.objects.filter(built, some<Record<string, unknown>>());
  // @ts-expect-error a misspelt optional key
  Post.objects.filter(some<{ titel?: string }>());
  // @ts-expect-error an optional key of the wrong type
  Post.objects.filter(some<{ views?: string }>());
});

test("the paths in Q and F are checked where they are used", () => {
  Post.objects.filter(Q({ exposure: "public" }).or({ author__name: "a" }, Q({ views__in: [1] }).not()), {
    views__gt: F("id").add(1),
  });
  Author.objects.filter(Exists(Post.objects.filter({ author: OuterRef("pk") })).not());
  let any = Q();
  for (const word of ["a"]) any = any.or({ title__contains: word });
  expectTypeOf(any).toEqualTypeOf<Condition>();
  Post.objects.filter(any, Q.or(...["a"].map((title) => ({ title }))));
  // @ts-expect-error in a Q
  Post.objects.filter(Q({ title: "a" }).or(Q({ titel: "a" }).not()));
  // @ts-expect-error a value in a Q
  Post.objects.filter(Q({ exposure: "gone" }));
  // @ts-expect-error in an F
  Post.objects.filter({ views__gt: F("id").add(F("veiws")) });
  // @ts-expect-error in an F in a list in a Q
  Post.objects.filter(Q({ views__range: [1, F("veiws")] }));
});

test("orderBy takes paths, signs and expressions", () => {
  Post.objects.orderBy("-pubDate__year", "author__name", "?", F("views").desc({ nullsLast: true }), some<string>());
  // @ts-expect-error misspelt
  Post.objects.orderBy("title", "-pubdate");
  // @ts-expect-error a lookup
  Post.objects.latest("title__icontains");
});

test("a custom field brings its lookups and members", async () => {
  const venue = await Venue.objects.get({ code__width: 4, code__startswith: "a" });
  expectTypeOf(venue.codeLength).toEqualTypeOf<number>();
  // @ts-expect-error it takes a number
  Venue.objects.filter({ code__width: "4" });
});
