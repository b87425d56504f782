import { path, patterns } from "@quintette/urls";

export const blogUrls = patterns(
  [
    path("", "postList"),
    path("category/<slug>/", "categoryPosts"),
    path("tag/<slug>/", "tagPosts"),
    path("<int:pk>/<slug>/", "postDetail"),
  ],
  { appName: "blog" },
);
