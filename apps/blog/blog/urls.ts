import { path, patterns } from "@quintette/urls";

export const blogUrls = patterns(
  [
    path("", "postList"),
    path("category/<slug>/", "categoryPosts"),
    path("tag/<slug>/", "tagPosts"),
    path("user/<username>/", "profile"),
    path("trending/", "trending"),
    path("search/", "search"),
    path("feed/", "feed"),

    path("<int:pk>/<slug>/", "postDetail"),
    path("posts/<int:pk>/raw/", "postRaw"),
    path("posts/<int:pk>/download/", "postDownload"),
    path("media/<path:name>", "postCover"),

    path("posts/", "ownPosts"),
    path("posts/new/", "postCreate"),
    path("posts/<int:pk>/edit/", "postUpdate"),
    path("posts/<int:pk>/delete/", "postDelete"),

    path("topics/", "topics"),
    path("categories/new/", "categoryCreate"),
    path("categories/<int:pk>/edit/", "categoryUpdate"),
    path("categories/<int:pk>/delete/", "categoryDelete"),
    path("tags/new/", "tagCreate"),
    path("tags/<int:pk>/edit/", "tagUpdate"),
    path("tags/<int:pk>/delete/", "tagDelete"),

    path("signup/", "signUp"),
    path("activate/<uidb64>/<token>/", "activate"),
    path("settings/", "settings"),
    path("contact/", "contact"),
  ],
  { appName: "blog" },
);
