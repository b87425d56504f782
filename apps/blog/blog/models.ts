import { randomUUID } from "node:crypto";
import { extname } from "node:path";
import { defaults, fields, textChoices, validators } from "@quintette/fields";
import { foreignKey, manyToMany, Model, type ModelsOf, oneToOne, Q } from "@quintette/models";
import { reverse } from "@quintette/urls";

const MAX_COVER_BYTES = 5 * 1024 * 1024;

const Exposure = textChoices({
  Public: ["public", "Public: shown to everyone"],
  Unlisted: ["unlisted", "Unlisted: open to everyone, but in no list"],
  Private: ["private", "Private: only for you"],
});

/** A user's profile and settings. */
export class Author extends Model(
  "blog.Author",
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
    defaultExposure: fields.char({ maxLength: 10, choices: Exposure, default: Exposure.Public }),
    defaultCategory: foreignKey("blog.Category", { onDelete: "setNull", null: true, blank: true, relatedName: "+" }),
    defaultLifetime: fields.positiveSmallInteger({
      null: true,
      blank: true,
      validators: [validators.minValue(1)],
      helpText: "Days until a new post expires. Leave it empty for never.",
    }),
  },
  { ordering: ["name"] },
) {
  /** What readers may be told. */
  get publicName(): string {
    return this.isPrivate ? "Anonymous" : this.name;
  }

  override toString(): string {
    return this.name;
  }
}

/** What categories and tags have in common. */
class Topic extends Model(
  "blog.Topic",
  {
    name: fields.char({ maxLength: 100, unique: true }),
    slug: fields.slug({ maxLength: 100, unique: true, allowUnicode: true }),
  },
  { abstract: true, ordering: ["name"] },
) {
  override toString(): string {
    return this.name;
  }
}

export class Category extends Topic.extend(
  "blog.Category",
  { author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "categories" }) },
  { verboseNamePlural: "categories" },
) {
  getAbsoluteUrl(): string {
    return reverse("blog:categoryPosts", { slug: this.slug });
  }
}

export class Tag extends Topic.extend("blog.Tag", {
  author: foreignKey("blog.Author", { onDelete: "protect", relatedName: "tags" }),
}) {
  getAbsoluteUrl(): string {
    return reverse("blog:tagPosts", { slug: this.slug });
  }
}

const expired = (): { expiresAt__lte: Date } => ({ expiresAt__lte: new Date() });

export class Post extends Model(
  "blog.Post",
  {
    title: fields.char({ maxLength: 200 }),
    slug: fields.slug({ maxLength: 200, allowUnicode: true }),
    content: fields.text(),
    cover: fields.image({
      blank: true,
      // An upload's own name may say more than its owner meant to.
      uploadTo: (_post, name) => `covers/${randomUUID()}${extname(name).toLowerCase()}`,
      validators: [validators.maxFileSize(MAX_COVER_BYTES)],
      helpText: "A picture of up to 5 MB.",
    }),
    exposure: fields.char({ maxLength: 10, choices: Exposure, default: Exposure.Public }),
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
  {
    ordering: ["-pubDate", "-id"],
    // Who may see what is decided here and nowhere else. Every view that reads starts from one of these.
    querySet: {
      /** What lists, counts, searches and feeds may show. */
      listed() {
        return this.filter({ exposure: Exposure.Public }).exclude(expired());
      },
      /** What a visitor may open. A guest has no id. */
      visibleTo(user: { id: number | null }) {
        const shared = Q({ exposure__in: [Exposure.Public, Exposure.Unlisted] }).and(Q(expired()).not());
        return this.filter(user.id === null ? shared : shared.or({ author__user: user.id }));
      },
    },
  },
) {
  get isExpired(): boolean {
    return this.expiresAt !== null && this.expiresAt <= new Date();
  }

  override toString(): string {
    return this.title;
  }

  getAbsoluteUrl(): string {
    return reverse("blog:postDetail", { pk: this.id, slug: this.slug });
  }
}

/** Further reading for a post. Staff add these in the admin. */
export class Link extends Model(
  "blog.Link",
  {
    post: foreignKey("blog.Post", { onDelete: "cascade", relatedName: "links" }),
    title: fields.char({ maxLength: 200 }),
    url: fields.url({ verboseName: "URL" }),
  },
  { ordering: ["id"] },
) {
  override toString(): string {
    return this.title;
  }
}

declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./models.js")> {}
}
