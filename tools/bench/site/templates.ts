import { Engine } from "@quintette/templates";
import type { Templates } from "../src/blog/contender.js";

const engine = new Engine({ dirs: [new URL("../templates/", import.meta.url)] });

export default {
  // The template is Django's own, and says `post.tags.all`. Django's worker shapes its data in the same way.
  adapt: (context) => ({ ...context, posts: context.posts.map((post) => ({ ...post, tags: { all: post.tags } })) }),
  render: (context) => engine.render("list.html", context),
} satisfies Templates;
