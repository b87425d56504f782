import { defaults, fields } from "@quintette/fields";
import { foreignKey, manyToMany, Model, type ModelsOf } from "@quintette/models";
import { reverse } from "@quintette/urls";

export class Author extends Model("blog.Author", {
  name: fields.char({ maxLength: 100 }),
  email: fields.email({ unique: true }),
  active: fields.boolean({ default: false }),
  createdOn: fields.dateTime({ autoNowAdd: true }),
  lastLoggedIn: fields.dateTime({ null: true, blank: true }),
}) {
  override toString(): string {
    return this.name;
  }
}

export class Category extends Model(
  "blog.Category",
  {
    name: fields.char({ maxLength: 100, unique: true }),
    slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
    author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "categories" }),
  },
  { ordering: ["name"], verboseNamePlural: "categories" },
) {
  override toString(): string {
    return this.name;
  }

  getAbsoluteUrl(): string {
    return reverse("blog:categoryPosts", { slug: this.slug });
  }
}

export class Tag extends Model(
  "blog.Tag",
  {
    name: fields.char({ maxLength: 100, unique: true }),
    slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
    author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "tags" }),
  },
  { ordering: ["name"] },
) {
  override toString(): string {
    return this.name;
  }

  getAbsoluteUrl(): string {
    return reverse("blog:tagPosts", { slug: this.slug });
  }
}

export class Post extends Model(
  "blog.Post",
  {
    title: fields.char({ maxLength: 200 }),
    slug: fields.slug({ maxLength: 200, allowUnicode: true }),
    content: fields.text(),
    pubDate: fields.dateTime({ default: defaults.now, dbIndex: true }),
    author: foreignKey("blog.Author", { onDelete: "cascade", relatedName: "posts" }),
    category: foreignKey("blog.Category", { onDelete: "protect", relatedName: "posts" }),
    tags: manyToMany("blog.Tag", { blank: true, relatedName: "posts" }),
  },
  { ordering: ["-pubDate", "-id"] },
) {
  override toString(): string {
    return this.title;
  }

  getAbsoluteUrl(): string {
    return reverse("blog:postDetail", { pk: this.id, slug: this.slug });
  }
}

declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./models.js")> {}
}
