import { admin, type AdminAction, inline } from "@quintette/admin";
import { FlatPage } from "@quintette/flatpages";
import { Count } from "@quintette/models";
import { Site } from "@quintette/sites";
import { Author, Category, Link, Post, Tag } from "./models.js";

admin.configure({ title: "Plot 14" });

function expose(exposure: Post["exposure"]): AdminAction<typeof Post>["run"] {
  return async (posts) => {
    const count = await posts.update({ exposure });
    return `${count} ${count === 1 ? "post is" : "posts are"} now ${exposure}.`;
  };
}

admin.register(Post, {
  listDisplay: [
    "title",
    "author",
    "category",
    { label: "Exposure", value: (post) => post.exposure, orderBy: "exposure" },
    "pubDate",
    "views",
  ],
  listFilter: ["exposure", "category", "tags", "author", "pubDate"],
  searchFields: ["title", "content", "author__name"],
  dateHierarchy: "pubDate",
  actions: {
    publish: { label: "Make public", confirm: "Everyone will be able to read these.", run: expose("public") },
    hide: { label: "Make private", run: expose("private") },
  },
  csv: ["id", "title", "author__name", "category", "exposure", "pubDate", "views"],
  fieldsets: [
    { fields: [["title", "slug"], "content", ["author", "category"], "tags", "cover"] },
    {
      title: "Publishing",
      collapsed: true,
      fields: [
        ["exposure", "views"],
        ["pubDate", "expiresAt"],
      ],
    },
  ],
  prepopulatedFields: { slug: ["title"] },
  autocompleteFields: ["author", "tags"],
  inlines: [inline(Link, { title: "Further reading" })],
});

admin.register(Author, {
  listDisplay: ["name", "email", "user__username", "active", "isPrivate", "createdOn"],
  listFilter: ["active", "isPrivate"],
  searchFields: ["name", "email", "^user__username"],
  readonlyFields: ["createdOn", "lastLoggedIn", "views"],
});

for (const topic of [Category, Tag]) {
  admin.register(topic, {
    listDisplay: ["name", "slug", "author", { label: "Posts", expression: Count("posts") }],
    searchFields: ["name"],
    prepopulatedFields: { slug: ["name"] },
  });
}

admin.register(Link, { listDisplay: ["title", "url", "post"], searchFields: ["title", "url"] });
admin.register(FlatPage);
admin.register(Site);
