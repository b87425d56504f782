import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, oneToOne } from "@quintette/models";
import { isolated } from "./helpers.js";

const name = fields.char({ maxLength: 20 });
const ordered = { ordering: ["name"] };

export const model = isolated();
export const Author = model("Author", { name, friends: manyToMany("self") }, ordered);
export const Profile = model("Profile", { name, author: oneToOne("Author", { onDelete: "cascade" }) });
export const Press = model("Press", { name: fields.char({ maxLength: 20, unique: true }) });
export const Tag = model(
  "other.Tag",
  { name },
  {
    ...ordered,
    managers: {
      objects(this: any) {
        return this.exclude({ name: "hidden" });
      },
      everything() {
        return this;
      },
    },
    querySet: {
      startingWith(this: any, text) {
        return this.filter({ name__startswith: text });
      },
    },
  },
);
export const Book = model(
  "Book",
  {
    name,
    author: foreignKey("Author", { onDelete: "cascade", relatedName: "books" }),
    press: foreignKey("Press", { onDelete: "setNull", null: true, toField: "name" }),
    tags: manyToMany("other.Tag"),
    readers: manyToMany("Author", { through: "Loan", throughFields: ["book", "reader"], relatedName: "borrowed" }),
  },
  ordered,
);
export const Loan = model("Loan", {
  book: foreignKey("Book", { onDelete: "cascade" }),
  reader: foreignKey("Author", { onDelete: "cascade" }),
  lender: foreignKey("Author", { onDelete: "cascade", null: true, relatedName: "+" }),
  days: fields.integer({ default: 7 }),
});

/** Ann wrote a1 (tags x, y; from Fjord) and a2 (tag y), Bo wrote b1, and Cy nothing. Only Ann has a profile. */
export async function fill() {
  const [ann, bo, cy] = await Author.objects.bulkCreate([{ name: "ann" }, { name: "bo" }, { name: "cy" }]);
  const [x, y] = await Tag.objects.bulkCreate([{ name: "x" }, { name: "y" }]);
  const press = await Press.objects.create({ name: "fjord" });
  const a1 = await ann.books.create({ name: "a1", press });
  const a2 = await ann.books.create({ name: "a2" });
  const b1 = await bo.books.create({ name: "b1" });
  await Profile.objects.create({ name: "about ann", author: ann });
  await a1.tags.add(x, y);
  await a2.tags.add(y.id);
  return { ann, bo, cy, x, y, press, a1, a2, b1 };
}
