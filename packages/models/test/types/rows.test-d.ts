import { type Decimal, fields, type StoredFile, type Temporal } from "@quintette/fields";
import { type AnyRow, F, foreignKey, Model, Prefetch, prefetchRelatedObjects, Q, signals } from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import { Author, type Club, type Country, type Membership, Post, type Profile, type Tag } from "./blog.js";

declare const post: Post;
declare const author: Author;

test("fields and keys have their own types", () => {
  expectTypeOf(post.exposure).toEqualTypeOf<"public" | "private">();
  expectTypeOf(post.getExposureDisplay()).toEqualTypeOf<string>();
  expectTypeOf(post.price).toEqualTypeOf<Decimal>();
  expectTypeOf(author.born).toEqualTypeOf<Temporal.PlainDate | null>();
  expectTypeOf([post.id, post.pk, post.authorId]).toEqualTypeOf<number[]>();
  expectTypeOf(author.countryId).toEqualTypeOf<string | null>();
  expectTypeOf<[Country["pk"], Tag["pk"]]>().toEqualTypeOf<[string, string]>();
  expectTypeOf<Tag["originId"]>().toEqualTypeOf<string | null>();
  expectTypeOf<Profile["pk"]>().toEqualTypeOf<number>();
  expectTypeOf<Profile["photo"]>().toEqualTypeOf<StoredFile>();
  expectTypeOf<Country>().not.toHaveProperty("id");
  post.pk = null;
});

test("a relation must be awaited unless it was loaded", async () => {
  expectTypeOf(await post.author).toEqualTypeOf<Author>();
  expectTypeOf(await post.replyTo).toEqualTypeOf<Post | null>();
  // @ts-expect-error not loaded
  post.author.name;
  const loaded = await Post.objects.selectRelated("author__country", "author__profile", "replyTo").get();
  expectTypeOf(loaded.author.name).toEqualTypeOf<string>();
  expectTypeOf(loaded.author.country?.code).toEqualTypeOf<string | undefined>();
  expectTypeOf(loaded.author.profile.bio).toEqualTypeOf<string>();
  expectTypeOf(loaded).toExtend<Post>();
  expectTypeOf((await Post.objects.selectRelated().get()).author.name).toEqualTypeOf<string>();
  // @ts-expect-error one step further was not loaded
  loaded.replyTo?.author.name;
  expectTypeOf(await Post.objects.selectRelated("author").selectRelated(null).defer(null).get()).toEqualTypeOf<Post>();
  // @ts-expect-error to-many
  Post.objects.selectRelated("tags");
  // @ts-expect-error not a relation
  Post.objects.selectRelated("author__name");
});

test("reverse accessors are inferred", async () => {
  expectTypeOf(await author.posts.filter({ views: 1 })).toEqualTypeOf<Post[]>();
  expectTypeOf(await post.fans).toEqualTypeOf<Author[]>();
  expectTypeOf(await author.membershipSet).toEqualTypeOf<Membership[]>();
  expectTypeOf(await author.clubs.all()).toEqualTypeOf<Club[]>();
  expectTypeOf(await author.profile).toEqualTypeOf<Profile>();
  expectTypeOf(author).not.toHaveProperty("postSet");
  expectTypeOf(author).not.toHaveProperty("authorSet");
  expectTypeOf<Country>().not.toHaveProperty("tagSet");
});

test("prefetchRelated goes by accessors, and toAttr adds a list", async () => {
  const top = Prefetch("posts", { queryset: Post.objects.selectRelated("replyTo"), toAttr: "top" });
  const row = await Author.objects.prefetchRelated("membershipSet__club", "favourite__tags", top).get();
  expectTypeOf(row.top[0]?.replyTo?.title).toEqualTypeOf<string | undefined>();
  expectTypeOf(row.favourite?.title).toEqualTypeOf<string | undefined>();
  const nested = await Post.objects.prefetchRelated(Prefetch("author__clubs", { toAttr: "all" })).get();
  expectTypeOf(nested.author.all).toEqualTypeOf<Club[]>();
  await prefetchRelatedObjects([post], "tags");
  // @ts-expect-error a query name
  Author.objects.prefetchRelated("membership");
  // @ts-expect-error misspelt
  Author.objects.prefetchRelated(Prefetch("posts__tag"));
  // @ts-expect-error misspelt
  await prefetchRelatedObjects([post], "tag");
});

test("a deferred field must be awaited", async () => {
  const row = await Post.objects.selectRelated("author").only("title", "author__name").get();
  expectTypeOf([row.title, row.author.name]).toEqualTypeOf<string[]>();
  expectTypeOf([row.id, row.authorId]).toEqualTypeOf<number[]>();
  expectTypeOf(row.views).toEqualTypeOf<number | Promise<number>>();
  await row.save({ updateFields: ["title"] });
  await Post.objects.bulkUpdate([row], ["title"]);
  expectTypeOf((await Post.objects.defer("title").get()).title).toEqualTypeOf<string | Promise<string>>();
  // @ts-expect-error misspelt
  Post.objects.defer("titel");
});

test("methods of models that query each other are inferred", () => {
  expectTypeOf(post.byline()).toEqualTypeOf<Promise<string | undefined>>();
  expectTypeOf(author.rename("a")).toEqualTypeOf<Promise<number>>();
  expectTypeOf(post.siblings().first()).toEqualTypeOf<Promise<Author | null>>();
});

test("a row's own methods check names", async () => {
  await post.assign({ views: F("views").add(1), price: "1.50" }).save();
  post.display("exposure");
  // @ts-expect-error misspelt
  await post.save({ updateFields: ["titel"] });
  // @ts-expect-error misspelt
  post.assign({ views: F("veiws") });
  // @ts-expect-error misspelt
  post.display("exposur");
});

test("signals and the schema know the model", () => {
  signals.postSave.connect(({ instance }) => expectTypeOf(instance).toEqualTypeOf<Post>(), { sender: Post });
  expectTypeOf(Author.schema.parse({})).toEqualTypeOf<{
    id: number;
    name: string;
    born: Temporal.PlainDate | null;
    countryId: string | null;
    favouriteId: number | null;
  }>();
});

test("a model that is not in Models is typed, and a relation to one is loose", async () => {
  const owner = foreignKey("gone.Owner", { onDelete: "cascade" });
  class Note extends Model("notes.Note", { text: fields.text(), owner }) {}
  const note = await Note.objects.get({ text__contains: "a", owner__anything: 1 });
  expectTypeOf(note.text).toEqualTypeOf<string>();
  expectTypeOf(await note.owner).toEqualTypeOf<AnyRow>();
  // @ts-expect-error misspelt
  Note.objects.filter({ txet: "a" });
});

test("options are checked against the fields", () => {
  const own = { name: fields.text() };
  Model("a.A", own, { ordering: ["-name", "pk", "?"], uniqueTogether: [["id", "name"]], getLatestBy: "id" });
  // @ts-expect-error ordering
  Model("a.A", own, { ordering: ["-nmae"] });
  // @ts-expect-error uniqueTogether
  Model("a.A", own, { uniqueTogether: [["name", "x"]] });
  // @ts-expect-error an index
  Model("a.A", own, { indexes: [{ fields: ["x"] }] });
  // @ts-expect-error a check
  Model("a.A", own, { constraints: [{ name: "c", check: Q({ x__gt: 1 }) }] });
  // @ts-expect-error no such option
  Model("a.A", own, { dbTable: "a", orderng: ["name"] });
  // @ts-expect-error no such option
  foreignKey("a.A", { onDelete: "cascade", relatedname: "x" });
});
