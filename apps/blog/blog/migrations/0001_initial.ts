import { defaults, fields } from "@quintette/fields";
import { createModel, defineMigration } from "@quintette/migrations";
import { foreignKey, manyToMany } from "@quintette/models";

export default defineMigration({
  dependencies: [],
  operations: [
    createModel("Author", {
      name: fields.char({ maxLength: 100 }),
      email: fields.email({ unique: true }),
      active: fields.boolean({ default: false }),
      createdOn: fields.dateTime({ autoNowAdd: true }),
      lastLoggedIn: fields.dateTime({ null: true, blank: true }),
    }),
    createModel(
      "Category",
      {
        name: fields.char({ maxLength: 100, unique: true }),
        slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
        author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "categories" }),
      },
      { ordering: ["name"], verboseNamePlural: "categories" },
    ),
    createModel(
      "Tag",
      {
        name: fields.char({ maxLength: 100, unique: true }),
        slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
        author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "tags" }),
      },
      { ordering: ["name"] },
    ),
    createModel(
      "Post",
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
    ),
  ],
});
