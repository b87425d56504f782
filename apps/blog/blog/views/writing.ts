import { loginRequired } from "@quintette/auth";
import { createView, deleteView, updateView } from "@quintette/views";
import { authorOf, ownRow, signed } from "../authors.js";
import { PostForm } from "../forms/writing.js";
import { Post } from "../models.js";

const DAY = 24 * 60 * 60 * 1000;

export const postCreate = loginRequired(
  createView({
    form: PostForm,
    context: { heading: "Write a post", action: "Publish" },
    async initial(request) {
      const { defaultExposure, defaultCategoryId, defaultLifetime } = await authorOf(request);
      const expiresAt = defaultLifetime && new Date(Date.now() + defaultLifetime * DAY);
      return { exposure: defaultExposure, category: defaultCategoryId, expiresAt };
    },
    values: signed,
    onSuccess: (_post, request) => request.messages.success("Your post is published."),
  }),
);

export const postUpdate = loginRequired(
  updateView({
    form: PostForm,
    lookup: ownRow,
    context: { heading: "Edit your post" },
    onSuccess: (_post, request) => request.messages.success("Your changes are saved."),
  }),
);

export const postDelete = loginRequired(
  deleteView({
    queryset: Post,
    lookup: ownRow,
    template: "blog/confirm_delete.html",
    successUrl: "blog:ownPosts",
    onSuccess: ({ title }, request) => request.messages.success(`“${title}” is deleted.`),
  }),
);
