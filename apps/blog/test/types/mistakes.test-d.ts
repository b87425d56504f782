import { reverse } from "@quintette/urls";
import { expectTypeOf, test } from "vitest";
import { Post } from "../../blog/models.js";

test("a misspelt lookup does not compile", async () => {
  const posts = await Post.objects.filter({ author__name__icontains: "ann" }).selectRelated("author");
  expectTypeOf(posts[0]!.author.name).toEqualTypeOf<string>();
  // @ts-expect-error a misspelt field
  Post.objects.filter({ author__nmae__icontains: "ann" });
  // @ts-expect-error a misspelt lookup
  Post.objects.filter({ author__name__icontians: "ann" });
});

test("a missing URL parameter does not compile", () => {
  expectTypeOf(reverse("blog:postDetail", { pk: 1, slug: "a" })).toEqualTypeOf<string>();
  // @ts-expect-error no slug
  reverse("blog:postDetail", { pk: 1 });
  // @ts-expect-error no such route
  reverse("blog:postDetails", { pk: 1, slug: "a" });
});
