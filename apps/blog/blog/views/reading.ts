import {
  FileResponse,
  getObjectOr404,
  type HttpRequest,
  HttpResponse,
  redirect,
  render,
  type View,
} from "@quintette/http";
import { F } from "@quintette/models";
import { Post } from "../models.js";

const FEED_LENGTH = 20;
/** XML cannot hold most control characters, even escaped. */
const NOT_XML = /[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu;

async function visiblePost(request: HttpRequest, which: { pk: number } | { cover: string }): Promise<Post> {
  const posts = Post.objects.visibleTo(await request.user);
  return getObjectOr404(posts.filter(which).selectRelated("author__user", "category"));
}

/** Keeps shared caches from storing what this visitor may see and the next may not. */
const headers = { "cache-control": "private, no-cache" };

export const postDetail: View<{ pk: number; slug: string }> = async (request, { pk, slug }) => {
  const post = await visiblePost(request, { pk });
  if (slug !== post.slug) {
    // A title can be changed back, and a remembered redirect would then go round in a circle.
    const moved = redirect(post, { permanent: true });
    moved.headers.set("cache-control", "no-store");
    return moved;
  }
  const isOwn = (await post.author).userId === (await request.user).id;
  if (!isOwn && request.method === "GET") {
    // The database does the sum, so no view is lost when several arrive at once.
    await Post.objects.filter({ pk }).update({ views: F("views").add(1) });
    post.views += 1;
  }
  return render(request, "blog/post_detail.html", { post, isOwn }, { headers });
};

export const postRaw: View<{ pk: number }> = async (request, { pk }) => {
  const post = await visiblePost(request, { pk });
  return new HttpResponse(post.content, { contentType: "text/plain; charset=utf-8", headers });
};

export const postDownload: View<{ pk: number }> = async (request, { pk }) => {
  const post = await visiblePost(request, { pk });
  return new FileResponse(post.content, { filename: `${post.slug}.txt`, asAttachment: true, headers });
};

/** Uploads are served only here, so a cover is as private as its post. */
export const postCover: View<{ name: string }> = async (request, { name }) => {
  const { cover } = await visiblePost(request, { cover: name });
  return new FileResponse(await cover.open(), { filename: name, headers: { "cache-control": "private, max-age=300" } });
};

export const feed: View = async (request) => {
  const posts = await Post.objects.listed().selectRelated("author", "category").slice(0, FEED_LENGTH);
  const context = { posts, updated: posts[0]?.pubDate ?? new Date(), origin: `${request.scheme}://${request.host}` };
  const response = await render(request, "blog/feed.xml", context, {
    contentType: "application/atom+xml; charset=utf-8",
  });
  response.content = String(response.content).replace(NOT_XML, "");
  return response;
};
