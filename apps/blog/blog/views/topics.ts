import { loginRequired } from "@quintette/auth";
import { getObjectOr404, redirect, render, type View } from "@quintette/http";
import { Count, Q } from "@quintette/models";
import { createView, deleteView, updateView } from "@quintette/views";
import { authorOf, ownRow, signed } from "../authors.js";
import { CategoryForm, TagForm } from "../forms/writing.js";
import { Category, Post, Tag } from "../models.js";

export const topics: View = (request) => {
  const postCount = Count("posts", { filter: Q({ posts__in: Post.objects.listed() }) });
  return render(request, "blog/topics.html", {
    categories: Category.objects.annotate({ postCount }).selectRelated("author").orderBy("name"),
    tags: Tag.objects.annotate({ postCount }).selectRelated("author").orderBy("name"),
  });
};

const page = (heading: string): { template: string; context: object; successUrl: string } => ({
  template: "blog/form.html",
  context: { heading },
  successUrl: "blog:topics",
});

export const categoryCreate = loginRequired(
  createView({ form: CategoryForm, values: signed, ...page("New category") }),
);
export const categoryUpdate = loginRequired(
  updateView({ form: CategoryForm, lookup: ownRow, ...page("Edit category") }),
);
export const categoryDelete = loginRequired(
  deleteView({ queryset: Category, lookup: ownRow, template: "blog/confirm_delete.html", successUrl: "blog:topics" }),
);

export const tagCreate = loginRequired(createView({ form: TagForm, values: signed, ...page("New tag") }));
export const tagUpdate = loginRequired(updateView({ form: TagForm, lookup: ownRow, ...page("Edit tag") }));

/** Not a `deleteView`: nothing protects a many-to-many link, and deleting the tag would change other people's posts. */
export const tagDelete = loginRequired(async (request, { pk }: { pk: number }) => {
  const author = await authorOf(request);
  const tag = await getObjectOr404(author.tags.filter({ pk }));
  if (request.method !== "POST") return render(request, "blog/confirm_delete.html", { object: tag });
  if (await tag.posts.exclude({ author }).exists()) {
    return render(request, "blog/confirm_delete.html", { object: tag, protectedObjects: true }, { status: 409 });
  }
  await tag.delete();
  return redirect("blog:topics");
});
