import { Field, fields } from "@quintette/fields";
import { foreignKey, Model, type ModelsOf, type SaveOptions } from "@quintette/models";
import { Club, Post } from "./blog.js";

class Code extends Field<string, "text", never> {
  readonly type = "code";
  readonly column = { kind: "varchar", maxLength: 4 } as const;
  override readonly lookups = { width: { prepare: (width: number) => width, toSql: () => undefined } };
  override readonly members = { "%(name)sLength": (value: string) => value.length };
  protected convert(input: unknown) {
    return String(input);
  }
}

export class Stamped extends Model(
  "places.Stamped",
  {
    note: fields.text({ blank: true }),
    rank: fields.integer({ default: 0 }),
    parent: foreignKey("self", { onDelete: "cascade", null: true, relatedName: "children" }),
    addedBy: foreignKey("blog.Author", {
      onDelete: "cascade",
      null: true,
      relatedName: "%(app_label)s_%(class)sEntries",
    }),
  },
  {
    abstract: true,
    querySet: {
      anonymous() {
        return this.filter({ addedBy: null });
      },
    },
  },
) {
  stamp() {
    return `by ${this.addedById}`;
  }
}

export class Venue extends Stamped.extend(
  "places.Venue",
  { city: fields.text(), code: new Code(), note: null, rank: fields.text({ default: "" }) },
  { ordering: ["city", "addedBy"], dbTable: "venues" },
) {
  override async save(options?: SaveOptions) {
    await super.save(options);
  }

  address() {
    return this.city;
  }
}

export class Branch extends Venue.extend("places.Branch", { deskCount: fields.integer({ dbColumn: "desks" }) }) {
  override address() {
    return `${super.address()}, ${this.deskCount} desks`;
  }
}

export class ReadingRoom extends Venue.extend("places.ReadingRoom", { seats: fields.integer() }, { bases: [Club] }) {}

export class PublicPost extends Post.extend(
  "places.PublicPost",
  {},
  {
    proxy: true,
    managers: {
      objects() {
        return this.published();
      },
    },
  },
) {
  shout() {
    return this.title.toUpperCase();
  }
}

declare module "@quintette/models" {
  interface Models extends ModelsOf<typeof import("./places.js")> {}
}
