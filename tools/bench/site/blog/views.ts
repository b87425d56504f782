import { HttpResponse, render, type View } from "@quintette/http";
import { Paginator } from "@quintette/pagination";
import { PER_PAGE, TITLE } from "../../src/blog/data.js";
import { Post } from "./models.js";

export const postList: View = async (request) => {
  const newest = Post.objects.selectRelated("author", "category").prefetchRelated("tags").orderBy("-pubDate");
  const posts = await new Paginator(newest, { perPage: PER_PAGE }).getPage(request.query.get("page"));
  const { count, numPages } = posts.paginator;
  return render(request, "list.html", { title: TITLE, posts, count, page: posts.number, pages: numPages });
};

export const plain: View = () => new HttpResponse("Hello, World!", { contentType: "text/plain; charset=utf-8" });
