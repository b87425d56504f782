import type { QuerySet } from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import { Author, type Club, Post } from "./blog.js";
import { Branch, PublicPost, ReadingRoom, Venue } from "./places.js";

declare const author: Author;

test("a child of an abstract model has its fields and methods, and may drop or replace fields", async () => {
  const venue = await Venue.objects.anonymous().get({ addedBy__name: "a", children__city: "b" });
  expectTypeOf(venue).toEqualTypeOf<Venue>();
  expectTypeOf([venue.stamp(), venue.rank]).toEqualTypeOf<string[]>();
  expectTypeOf(await venue.parent).toEqualTypeOf<Venue | null>();
  expectTypeOf(await author.places_venueEntries).toEqualTypeOf<Venue[]>();
  expectTypeOf(venue).not.toHaveProperty("note");
  expectTypeOf(author).not.toHaveProperty("places_branchEntries");
});

test("a child with a table has a link to its parent", async () => {
  const branch = await Branch.objects.create({ city: "a", code: "b", deskCount: 1 });
  expectTypeOf(branch).toExtend<Venue>();
  expectTypeOf([branch.pk, branch.id, branch.venuePtrId]).toEqualTypeOf<number[]>();
  expectTypeOf(
    await (
      await Venue.objects.get({ branch__deskCount: 1, parent: branch })
    ).branch,
  ).toEqualTypeOf<Branch>();
  Branch.objects.filter({ city: "a", children__city: "b", venuePtr: 1 });
  branch.assign({ deskCount: 2, city: "b" });
  // @ts-expect-error the parent's required field
  await Branch.objects.create({ code: "b", deskCount: 1 });
  // @ts-expect-error the child's field
  Venue.objects.filter({ deskCount: 1 });
});

test("further bases add their fields, relations and methods", async () => {
  const room = await ReadingRoom.objects.get({ seats: 1, city: "a", members__name: "b", membership__role: "c" });
  expectTypeOf([room.motto(), room.address()]).toEqualTypeOf<string[]>();
  expectTypeOf([room.clubNo, room.clubPtrId]).toEqualTypeOf<number[]>();
  expectTypeOf(room).toExtend<Club>();
});

test("a proxy has its parent's fields and its own class", async () => {
  const post = await PublicPost.objects.by("ann").get({ fan__name: "a" });
  expectTypeOf(post).toEqualTypeOf<PublicPost>();
  Author.objects.filter({ favourite: post });
  expectTypeOf(await PublicPost.counted.values("replyCount")).toEqualTypeOf<{ replyCount: number }[]>();
});

test("custom methods and managers chain, and keep what came before", async () => {
  const post = await Post.counted
    .selectRelated("author")
    .by("ann")
    .withFans()
    .filter({ fanCount: 1 })
    .published()
    .get();
  expectTypeOf([post.fanCount, post.replyCount]).toEqualTypeOf<number[]>();
  expectTypeOf(post.author.name).toEqualTypeOf<string>();
  expectTypeOf(await author.posts.published().titles()).toEqualTypeOf<string[]>();
  expectTypeOf(await Post.objects.values("id").published()).toEqualTypeOf<{ id: number }[]>();
  const plain: QuerySet<Post> = author.posts;
  let rows = Post.objects.all();
  rows = rows.filter({ views: 1 }).selectRelated("author").withFans();
  expectTypeOf([await plain, await rows]).toEqualTypeOf<Post[][]>();
  // @ts-expect-error it takes text
  Post.objects.by(1);
});
