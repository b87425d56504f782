import { loginRequired } from "@quintette/auth";
import { getObjectOr404, Http404, type HttpRequest, type HttpResponse, render, type View } from "@quintette/http";
import { F, Q, type QuerySet } from "@quintette/models";
import { Paginator } from "@quintette/pagination";
import { authorOf } from "../authors.js";
import { Author, Category, Post, Tag } from "../models.js";

const PER_PAGE = 10;
const MAX_SEARCH_WORDS = 8;

async function listPosts(
  request: HttpRequest,
  posts: QuerySet<Post>,
  context: object = {},
  template = "blog/post_list.html",
): Promise<HttpResponse> {
  const paginator = new Paginator(posts.selectRelated("author__user", "category"), { perPage: PER_PAGE });
  return render(request, template, { ...context, page: await paginator.getPage(request.query.get("page")) });
}

export const postList: View = (request) => listPosts(request, Post.objects.listed());

export const categoryPosts: View<{ slug: string }> = async (request, { slug }) => {
  const category = await getObjectOr404(Category.objects.filter({ slug }));
  return listPosts(request, category.posts.listed(), { kind: "Category", heading: category.name });
};

export const tagPosts: View<{ slug: string }> = async (request, { slug }) => {
  const tag = await getObjectOr404(Tag.objects.filter({ slug }));
  return listPosts(request, tag.posts.listed(), { kind: "Tag", heading: tag.name });
};

export const trending: View = (request) => {
  const posts = Post.objects.listed().orderBy("-views", "-pubDate", "-id");
  return listPosts(request, posts, { heading: "Trending" }, "blog/trending.html");
};

export const search: View = (request) => {
  const query = request.query.get("q")?.trim() ?? "";
  let posts = query ? Post.objects.listed() : Post.objects.none();
  for (const word of query.split(/\s+/, MAX_SEARCH_WORDS)) {
    posts = posts.filter(Q({ title__icontains: word }).or({ content__icontains: word }));
  }
  return listPosts(request, posts, { heading: "Search", query }, "blog/search.html");
};

export const profile: View<{ username: string }> = async (request, { username }) => {
  const user = await request.user;
  const joined = Author.objects.exclude({ active: false, user__isActive: false });
  const author = await getObjectOr404(joined.filter({ user__username: username }));
  if (author.userId !== user.id) {
    if (author.isPrivate) throw new Http404("The profile is private.");
    if (request.method === "GET") await author.assign({ views: F("views").add(1) }).save();
  }
  return listPosts(
    request,
    author.posts.listed(),
    { kind: "Author", heading: author.name, author },
    "blog/profile.html",
  );
};

export const ownPosts = loginRequired(async (request) => {
  const author = await authorOf(request);
  return listPosts(request, author.posts.all(), { heading: "Your posts" });
});
