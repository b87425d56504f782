import { fields } from "@quintette/fields";
import { F, foreignKey, manyToMany, Model } from "@quintette/models";

class Named extends Model("library.Named", { name: fields.char({ maxLength: 60 }) }, { abstract: true }) {
  override toString() {
    return this.name;
  }
}

export class Writer extends Named.extend("library.Writer", {
  pin: fields.char({ maxLength: 10, blank: true }),
  hidden: fields.boolean({ default: false }),
}) {}

export class Tag extends Named.extend("library.Tag", { hidden: fields.boolean({ default: false }) }) {}

export class Book extends Model("library.Book", {
  title: fields.char({ maxLength: 60, unique: true }),
  slug: fields.slug({ maxLength: 20 }),
  state: fields.char({ maxLength: 10, choices: { draft: "In draft", out: "Published" }, default: "draft" }),
  pages: fields.integer({ default: 0 }),
  loans: fields.integer({ default: 0, editable: false }),
  addedAt: fields.dateTime({ null: true, blank: true }),
  cover: fields.file({ blank: true }),
  hidden: fields.boolean({ default: false }),
  writer: foreignKey("library.Writer", { onDelete: "cascade", relatedName: "books" }),
  tags: manyToMany("library.Tag", { blank: true }),
}) {
  get shout() {
    return this.title.toUpperCase();
  }

  getAbsoluteUrl() {
    return `/books/${this.slug}/`;
  }

  override toString() {
    return this.title;
  }
}

export class Note extends Named.extend("library.Note", {
  book: foreignKey("library.Book", { onDelete: "cascade", relatedName: "notes" }),
  by: foreignKey("library.Writer", { onDelete: "setNull", null: true, blank: true }),
  scan: fields.file({ blank: true }),
  hidden: fields.boolean({ default: false }),
}) {}

export class Loan extends Named.extend("library.Loan", {
  book: foreignKey("library.Book", { onDelete: "protect", relatedName: "lendings" }),
}) {
  override async delete() {
    await Book.objects.filter({ pk: this.bookId }).update({ loans: F("loans").add(1) });
    return super.delete();
  }
}

export class Shelf extends Named.extend("library.Shelf", {
  code: fields.char({ maxLength: 30, primaryKey: true }),
  tags: manyToMany("library.Tag", { through: "library.Card" }),
}) {}

export class Card extends Named.extend("library.Card", {
  id: fields.uuid({ primaryKey: true }),
  shelf: foreignKey("library.Shelf", { onDelete: "cascade", null: true, blank: true, relatedName: "cards" }),
  tag: foreignKey("library.Tag", { onDelete: "cascade", null: true, blank: true }),
  due: fields.date({ null: true, blank: true }),
}) {}

declare module "@quintette/models" {
  interface Models {
    "library.Writer": typeof Writer;
    "library.Tag": typeof Tag;
    "library.Book": typeof Book;
    "library.Note": typeof Note;
    "library.Loan": typeof Loan;
    "library.Shelf": typeof Shelf;
    "library.Card": typeof Card;
  }
}

export const MODELS = [Writer, Tag, Book, Note, Loan, Shelf, Card];
