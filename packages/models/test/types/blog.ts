import { fields } from "@quintette/fields";
import { Count, foreignKey, manyToMany, Model, type ModelsOf, oneToOne, Q } from "@quintette/models";

export class Country extends Model("blog.Country", {
  code: fields.char({ maxLength: 2, primaryKey: true }),
  name: fields.char({ maxLength: 50, unique: true }),
  population: fields.bigInteger({ default: 0 }),
}) {}

export class Author extends Model("blog.Author", {
  name: fields.char({ maxLength: 50 }),
  born: fields.date({ null: true }),
  country: foreignKey("Country", { onDelete: "setNull", null: true }),
  favourite: foreignKey("blog.Post", { onDelete: "setNull", null: true, relatedName: "fans", relatedQueryName: "fan" }),
  friends: manyToMany("self"),
}) {
  // These and Post's methods query each other and state no return type.
  latest() {
    return Post.objects.filter({ author: this }).selectRelated("author").first();
  }

  async latestUrl() {
    return (await this.latest())?.getAbsoluteUrl();
  }

  async rename(name: string) {
    this.name = name;
    await this.save({ updateFields: ["name"] });
    return this.posts.published().count();
  }
}

export class Profile extends Model("blog.Profile", {
  author: oneToOne("blog.Author", { onDelete: "cascade", primaryKey: true }),
  bio: fields.text({ blank: true }),
  settings: fields.json<{ theme: string }>({ null: true }),
  photo: fields.file({ blank: true }),
}) {}

export class Tag extends Model("blog.Tag", {
  id: fields.uuid({ primaryKey: true, default: () => crypto.randomUUID() }),
  slug: fields.slug({ unique: true }),
  origin: foreignKey("blog.Country", { onDelete: "protect", toField: "name", relatedName: "+", null: true }),
}) {}

export class Post extends Model(
  "blog.Post",
  {
    title: fields.char({ maxLength: 200 }),
    exposure: fields.char({
      maxLength: 10,
      choices: [
        ["public", "Public"],
        ["private", "Private"],
      ],
      default: "public",
    }),
    views: fields.integer({ default: 0 }),
    price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, default: "0" }),
    pubDate: fields.dateTime({ autoNowAdd: true }),
    author: foreignKey("blog.Author", { onDelete: "cascade", relatedName: "posts" }),
    replyTo: foreignKey("self", { onDelete: "cascade", null: true, relatedName: "replies" }),
    tags: manyToMany("blog.Tag", { blank: true }),
  },
  {
    ordering: ["-pubDate", "author__name"],
    indexes: [{ fields: ["authorId", "-views"] }],
    constraints: [{ name: "views_not_negative", check: Q({ views__gte: 0 }) }],
    managers: {
      counted() {
        return this.annotate({ replyCount: Count("replies") });
      },
    },
    querySet: {
      published() {
        return this.filter({ exposure: "public" });
      },
      by(name: string) {
        return this.published().filter({ author__name: name });
      },
      withFans() {
        return this.annotate({ fanCount: Count("fan") });
      },
      titles() {
        return this.valuesList("title", { flat: true });
      },
    },
  },
) {
  getAbsoluteUrl() {
    return `/${this.id}/`;
  }

  async byline() {
    return (await this.author).latestUrl();
  }

  siblings() {
    return Author.objects.filter({ favourite: this }).exclude({ pk: this.authorId });
  }
}

export class Club extends Model("blog.Club", {
  clubNo: fields.auto({ primaryKey: true }),
  members: manyToMany("blog.Author", { through: "Membership", relatedName: "clubs" }),
}) {
  motto() {
    return "Read on";
  }
}

export class Membership extends Model("blog.Membership", {
  club: foreignKey("blog.Club", { onDelete: "cascade" }),
  author: foreignKey("blog.Author", { onDelete: "cascade" }),
  role: fields.text(),
}) {}

declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./blog.js")> {}
}
