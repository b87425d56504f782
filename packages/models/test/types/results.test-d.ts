import { type Decimal, fields, type JsonValue, type Temporal } from "@quintette/fields";
import {
  Avg,
  Case,
  Count,
  db,
  F,
  FilteredRelation,
  Func,
  Max,
  OuterRef,
  type QuerySet,
  type RowOf,
  Subquery,
  Sum,
  Value,
  When,
  Window,
} from "@quintette/models";
import {
  Cast,
  Coalesce,
  Concat,
  ExtractYear,
  Lag,
  Length,
  Lower,
  Rank,
  Round,
  Sqrt,
  Trunc,
  TruncDate,
} from "@quintette/models/functions";
import { expectTypeOf, test } from "vitest";
import { Author, Country, Post, Profile } from "./blog.js";

test("values gives the type of each path", async () => {
  expectTypeOf(
    await Post.objects.values("title", "author", "author__country__name", "tags", "pubDate__year").get(),
  ).toEqualTypeOf<{
    title: string;
    author: number;
    author__country__name: string | null;
    tags: string | null;
    pubDate__year: number;
  }>();
  expectTypeOf(await Country.objects.annotate({ n: Count("author") }).values()).toEqualTypeOf<
    { code: string; name: string; population: bigint; n: number }[]
  >();
  expectTypeOf(await Author.objects.values("born__year", { low: Lower("name") }).orderBy("low")).toEqualTypeOf<
    { born__year: number | null; low: string }[]
  >();
  expectTypeOf(await Profile.objects.valuesList("settings__theme", { flat: true })).toEqualTypeOf<JsonValue[]>();
  // @ts-expect-error an unknown path
  Post.objects.values("title", "author__nmae");
  // @ts-expect-error inside an expression
  Post.objects.values({ low: Lower("titel") });
});

test("valuesList gives tuples, or single values", async () => {
  expectTypeOf(await Post.objects.valuesList("id", "replyTo__title", Length("title"))).toEqualTypeOf<
    [number, string | null, number][]
  >();
  expectTypeOf(await Post.objects.valuesList("exposure", { flat: true })).toEqualTypeOf<("public" | "private")[]>();
  expectTypeOf(await Post.objects.valuesList("title").annotate({ n: Count("tags") })).toEqualTypeOf<
    [string, number][]
  >();
  expectTypeOf(await Post.objects.dates("pubDate", "month")).toEqualTypeOf<Temporal.PlainDate[]>();
  // @ts-expect-error flat takes one path
  Post.objects.valuesList("id", "title", { flat: true });
  // @ts-expect-error an unknown path
  Post.objects.valuesList("titel", { flat: true });
});

test("annotations are on the rows, and are paths afterwards", async () => {
  const counted = Author.objects.annotate({ n: Count("posts"), twice: F("n").mul(2) }, Max("posts__views"));
  const row = await counted.filter({ n__gt: 1, posts__views__max__lt: 9 }).orderBy("-twice").get();
  expectTypeOf([row.n, row.twice]).toEqualTypeOf<number[]>();
  expectTypeOf(row.posts__views__max).toEqualTypeOf<number | null>();
  expectTypeOf(counted).toExtend<QuerySet<Author>>();
  expectTypeOf(await Post.objects.values("author").annotate({ total: Sum("price") })).toEqualTypeOf<
    { author: number; total: Decimal | null }[]
  >();
  expectTypeOf(await Author.objects.alias({ n: Count("posts") }).get({ n: 1 })).toEqualTypeOf<Author>();
  const open = Author.objects.alias({ open: FilteredRelation("posts", { condition: { posts__exposure: "public" } }) });
  expectTypeOf(await open.values("open__title")).toEqualTypeOf<{ open__title: string | null }[]>();
  // @ts-expect-error a number
  counted.filter({ n__icontains: "1" });
  // @ts-expect-error an unknown path
  Author.objects.annotate({ n: Count("post") });
  // @ts-expect-error in the filter of an aggregate
  Author.objects.annotate({ n: Count("posts", { filter: { posts__titel: "a" } }) });
  // @ts-expect-error it has no name
  Author.objects.annotate(Lower("name"));
});

test("aggregates have Django's types", async () => {
  const totals = await Post.objects.aggregate(Avg("price"), {
    all: Count("*"),
    views: Sum("views", { default: 0 }),
    mean: Avg("id"),
    last: Max("pubDate"),
  });
  expectTypeOf(totals).toEqualTypeOf<{
    price__avg: Decimal | null;
    all: number;
    views: number;
    mean: number | null;
    last: Date | null;
  }>();
});

test("expressions and functions work out their types", () => {
  const rows = Post.objects.values({
    cost: F("price").mul(F("views")),
    people: F("author__country__population").add(1),
    age: F("pubDate").sub(F("pubDate")),
    label: Concat("title", Value(" "), "replyTo__title"),
    parent: Coalesce("replyTo__title", Value("")),
    year: ExtractYear("author__born"),
    day: TruncDate("pubDate", { timeZone: "UTC" }),
    month: Trunc("pubDate", "month"),
    root: Sqrt("views"),
    rounded: Round("price", 1),
    text: Cast("views", fields.text()),
    size: Case(When({ views__gt: 9 }, { then: Value("big") }), { default: Value("small") }),
    maybe: Case(When({ views__gt: 9 }, { then: "views" })),
    rank: Window(Rank(), { partitionBy: "author", orderBy: ["-views"] }),
    before: Window(Lag("views"), { orderBy: "id" }),
    reply: Subquery(
      Post.objects
        .filter({ replyTo: OuterRef("pk") })
        .values("title")
        .slice(0, 1),
    ),
    own: Func("initcap", "title", { outputField: fields.text() }),
  });
  expectTypeOf<RowOf<typeof rows>>().toEqualTypeOf<{
    cost: Decimal;
    people: bigint | null;
    age: Temporal.Duration;
    label: string;
    parent: string;
    year: number | null;
    day: Temporal.PlainDate;
    month: Date;
    root: number;
    rounded: Decimal;
    text: string;
    size: string;
    maybe: number | null;
    rank: number;
    before: number | null;
    reply: string | null;
    own: string;
  }>();
  expectTypeOf(rows.count()).toEqualTypeOf<Promise<number>>();
  // @ts-expect-error in a window
  Post.objects.annotate({ rank: Window(Rank(), { orderBy: "-veiws" }) });
  // @ts-expect-error in a branch
  Post.objects.annotate({ size: Case(When({ veiws: 1 }, { then: 1 })) });
});

test("inBulk is keyed by the field's type", async () => {
  expectTypeOf(await Post.objects.inBulk([1])).toEqualTypeOf<Map<number, Post>>();
  expectTypeOf(await Post.objects.inBulk(["a"], { fieldName: "title" })).toEqualTypeOf<Map<string, Post>>();
});

test("db.kysely knows the tables and columns", async () => {
  const rows = await db.kysely
    .selectFrom("blog_post")
    .innerJoin("blog_post_tags", "blog_post_tags.post_id", "blog_post.id")
    .select(["pub_date", "reply_to_id", "tag_id"])
    .execute();
  expectTypeOf(rows).toEqualTypeOf<{ pub_date: Date; reply_to_id: number | null; tag_id: string }[]>();
  db.kysely.selectFrom("places_branch").select(["venue_ptr_id", "desks"]);
  db.kysely.selectFrom("blog_author_friends").select(["from_author_id", "to_author_id"]);
  db.kysely.insertInto("blog_author").values({ name: "Ann" });
  // @ts-expect-error its table is named venues
  db.kysely.selectFrom("places_venue");
  // @ts-expect-error columns have their database names
  db.kysely.selectFrom("blog_post").select("pubDate");
});
