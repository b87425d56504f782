import { defaults, fields, validators } from "@quintette/fields";
import { addField, createModel, defineMigration } from "@quintette/migrations";
import { foreignKey, manyToMany, oneToOne } from "@quintette/models";

export default defineMigration({
  dependencies: ["auth.0001_initial"],
  operations: [
    createModel(
      "Category",
      {
        name: fields.char({ maxLength: 100, unique: true }),
        slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
      },
      { ordering: ["name"], verboseNamePlural: "categories" },
    ),
    createModel(
      "Author",
      {
        user: oneToOne("auth.User", { onDelete: "cascade", relatedName: "author" }),
        name: fields.char({ maxLength: 100 }),
        email: fields.email({ unique: true }),
        active: fields.boolean({ default: false, helpText: "The email address has been confirmed." }),
        createdOn: fields.dateTime({ autoNowAdd: true }),
        lastLoggedIn: fields.dateTime({ null: true, blank: true }),
        views: fields.positiveInteger({ default: 0, editable: false }),
        isPrivate: fields.boolean({
          default: false,
          verboseName: "private profile",
          helpText: "Only you can open your profile, and your posts are signed “Anonymous”.",
        }),
        defaultExposure: fields.char({
          maxLength: 10,
          choices: [
            ["public", "Public: shown to everyone"],
            ["unlisted", "Unlisted: open to everyone, but in no list"],
            ["private", "Private: only for you"],
          ],
          default: "public",
        }),
        defaultCategory: foreignKey("blog.Category", {
          onDelete: "setNull",
          null: true,
          blank: true,
          relatedName: "+",
        }),
        defaultLifetime: fields.positiveSmallInteger({
          null: true,
          blank: true,
          validators: [validators.minValue(1)],
          helpText: "Days until a new post expires. Leave it empty for never.",
        }),
      },
      { ordering: ["name"] },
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
        cover: fields.image({
          blank: true,
          validators: [validators.maxFileSize(5242880)],
          helpText: "A picture of up to 5 MB.",
        }),
        exposure: fields.char({
          maxLength: 10,
          choices: [
            ["public", "Public: shown to everyone"],
            ["unlisted", "Unlisted: open to everyone, but in no list"],
            ["private", "Private: only for you"],
          ],
          default: "public",
        }),
        pubDate: fields.dateTime({ default: defaults.now, dbIndex: true }),
        expiresAt: fields.dateTime({
          null: true,
          blank: true,
          helpText: "After this time (UTC) only you can read it. Leave it empty for never.",
        }),
        views: fields.positiveInteger({ default: 0, editable: false }),
        author: foreignKey("blog.Author", { onDelete: "cascade", relatedName: "posts" }),
        category: foreignKey("blog.Category", { onDelete: "protect", relatedName: "posts" }),
        tags: manyToMany("blog.Tag", { blank: true, relatedName: "posts" }),
      },
      { ordering: ["-pubDate", "-id"] },
    ),
    createModel(
      "Link",
      {
        post: foreignKey("blog.Post", { onDelete: "cascade", relatedName: "links" }),
        title: fields.char({ maxLength: 200 }),
        url: fields.url({ verboseName: "URL" }),
      },
      { ordering: ["id"] },
    ),
    addField("Category", "author", foreignKey("blog.Author", { onDelete: "protect", relatedName: "categories" })),
  ],
});
