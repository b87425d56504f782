import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, Model, type ModelsOf } from "@quintette/models";

export class Author extends Model("blog.Author", { name: fields.char({ maxLength: 100, unique: true }) }) {}

export class Category extends Model("blog.Category", { name: fields.char({ maxLength: 100 }) }) {}

export class Tag extends Model("blog.Tag", { name: fields.char({ maxLength: 100 }) }, { ordering: ["id"] }) {}

export class Post extends Model("blog.Post", {
  title: fields.char({ maxLength: 200 }),
  slug: fields.slug(),
  content: fields.text(),
  pubDate: fields.dateTime({ dbIndex: true }),
  author: foreignKey("blog.Author", { onDelete: "cascade" }),
  category: foreignKey("blog.Category", { onDelete: "cascade" }),
  tags: manyToMany("blog.Tag"),
}) {}

declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./models.js")> {}
}
