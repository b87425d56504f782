import { F } from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import { type Author, type Club, Country, Post, Profile, Tag } from "./blog.js";

declare const author: Author;
declare const post: Post;
declare const club: Club;
declare const tag: Tag;

test("create needs the fields that have no default", async () => {
  expectTypeOf(await Post.objects.create({ title: "a", author })).toEqualTypeOf<Post>();
  await Post.objects.create({ title: "a", authorId: 1, price: "1.50", replyTo: null });
  await Country.objects.create({ pk: "se", name: "Sweden" });
  await Profile.objects.create({ author, photo: new File([], "a.png") });
  await Tag.objects.bulkCreate([tag, { slug: "a" }], {
    updateConflicts: true,
    updateFields: ["origin"],
    uniqueFields: ["slug"],
  });
  new Post({ title: "a" });
  // @ts-expect-error no author
  await Post.objects.create({ title: "a" });
  // @ts-expect-error no title
  await Post.objects.create({ author });
  // @ts-expect-error a text key has no default
  await Country.objects.create({ name: "Sweden" });
  // @ts-expect-error many-to-many
  await Post.objects.create({ title: "a", author, tags: [] });
  // @ts-expect-error misspelt
  new Post({ titel: "a" });
});

test("update takes values and checked expressions", async () => {
  expectTypeOf(
    await Post.objects.update({ views: F("views").add(1), exposure: "private", author }),
  ).toEqualTypeOf<number>();
  // @ts-expect-error across a relation
  await Post.objects.update({ author__name: "a" });
  // @ts-expect-error not a choice
  await Post.objects.update({ exposure: "gone" });
  // @ts-expect-error misspelt in F
  await Post.objects.update({ views: F("veiws") });
  // @ts-expect-error misspelt
  await Post.objects.bulkUpdate([post], ["titel"]);
});

test("getOrCreate checks its lookups and defaults", async () => {
  const found = await Post.objects.getOrCreate({ title__iexact: "a" }, { defaults: { title: () => "a", author } });
  expectTypeOf(found[0]).toEqualTypeOf<Post>();
  // @ts-expect-error misspelt
  await Post.objects.updateOrCreate({ title: "a" }, { createDefaults: { veiws: 1 } });
});

test("related managers link rows of the right model", async () => {
  await post.tags.add(tag, "0000");
  await post.tags.set(Tag.objects.all());
  await post.tags.remove([tag]);
  await author.posts.create({ title: "a" });
  await post.replies.clear();
  await club.members.add(author, { throughDefaults: { role: "chair" } });
  await author.clubs.create({}, { throughDefaults: { role: "chair" } });
  // @ts-expect-error a row of another model
  await post.tags.add(author);
  // @ts-expect-error not a field of the through model
  await club.members.set([author], { throughDefaults: { rol: "chair" } });
  expectTypeOf(author.posts).not.toHaveProperty("clear");
  expectTypeOf(post.tags.all()).not.toHaveProperty("add");
});
