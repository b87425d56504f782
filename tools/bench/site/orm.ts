import { connect } from "@quintette/models";
import type { Orm } from "../src/blog/contender.js";
import { PER_PAGE } from "../src/blog/data.js";
import { Post } from "./blog/models.js";

connect(process.env.DATABASE_URL!);

export default {
  get: (id) => Post.objects.get({ pk: id }),
  list: (offset) =>
    Post.objects
      .selectRelated("author", "category")
      .prefetchRelated("tags")
      .orderBy("-pubDate")
      .slice(offset, offset + PER_PAGE),
  all: () => Post.objects.orderBy("id"),
  insert: (posts) => Post.objects.bulkCreate(posts),
  count: (name, since) => Post.objects.filter({ author__name: name, pubDate__gte: since }).count(),
} satisfies Partial<Orm>;
