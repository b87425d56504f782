import { getObjectOr404, type HttpRequest, type HttpResponse, redirect, render, type View } from "@quintette/http";
import type { QuerySet } from "@quintette/models";
import { Paginator } from "@quintette/pagination";
import { Category, Post, Tag } from "./models.js";

const PER_PAGE = 10;

async function listPosts(request: HttpRequest, posts: QuerySet<Post>, context: object = {}): Promise<HttpResponse> {
  const paginator = new Paginator(posts.selectRelated("author", "category"), { perPage: PER_PAGE });
  return render(request, "blog/post_list.html", {
    ...context,
    page: await paginator.getPage(request.query.get("page")),
  });
}

export const postList: View = (request) => listPosts(request, Post.objects.all());

export const categoryPosts: View<{ slug: string }> = async (request, { slug }) => {
  const category = await getObjectOr404(Category.objects.filter({ slug }));
  return listPosts(request, category.posts.all(), { kind: "Category", topic: category });
};

export const tagPosts: View<{ slug: string }> = async (request, { slug }) => {
  const tag = await getObjectOr404(Tag.objects.filter({ slug }));
  return listPosts(request, tag.posts.all(), { kind: "Tag", topic: tag });
};

export const postDetail: View<{ pk: number; slug: string }> = async (request, { pk, slug }) => {
  const post = await getObjectOr404(Post.objects.filter({ pk }).selectRelated("author", "category"));
  if (slug !== post.slug) return redirect(post, { permanent: true });
  return render(request, "blog/post_detail.html", { post });
};
