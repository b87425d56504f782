import { describe, expect, test } from "vitest";
import { compile, pathOf, typeTests } from "./compiler.js";

const PACKAGE = `
import { fields } from "@quintette/fields";
import { Count, F, foreignKey, manyToMany, Model, Prefetch, Q } from "@quintette/models";
import { Lower } from "@quintette/models/functions";

export class Named extends Model("shop.Named", { name: fields.text() }, { abstract: true }) {}
export class Shelf extends Named.extend("shop.Shelf", { opened: fields.date(), notes: fields.json() }) {}
export class Item extends Named.extend(
  "shop.Item",
  {
    price: fields.decimal({ maxDigits: 5, decimalPlaces: 2 }),
    photo: fields.image(),
    sold: fields.boolean(),
    size: fields.text({ choices: [["s", "Small"]], null: true }),
    shelf: foreignKey("shop.Shelf", { onDelete: "cascade", relatedName: "items" }),
    goesWith: manyToMany("self"),
  },
  {
    constraints: [{ name: "priced", check: Q({ price__gt: 0 }) }],
    managers: { counted() { return this.annotate({ n: Count("goesWith") }); } },
    querySet: { cheap() { return this.filter({ price__lt: 5 }); } },
  },
) {
  neighbours() { return Item.objects.filter({ shelf: this.shelfId }).selectRelated("shelf"); }
  matches() { return this.goesWith; }
}
export class Gift extends Item.extend("shop.Gift", {}) {}

export const condition = Q({ name: Lower("name") }).or({ price: F("price").add(1) });
export const prefetch = Prefetch("items", { toAttr: "all" });
export const names = Item.objects.values("name", "shelf__opened").annotate({ n: Count("*") });
export const slim = Item.objects.only("name").first();
export const itemsOf = (shelf: Shelf) => shelf.items;

declare module "@quintette/models" {
  interface Models { "shop.Shelf": typeof Shelf; "shop.Item": typeof Item; "shop.Gift": typeof Gift }
}`;

const CONSUMER = `
import { Gift, Item, Shelf } from "./shop.js";
const shelf = await Shelf.objects.get({ items__gift__name: "a", opened__year: 2026 });
export const items: Item[] = await shelf.items.cheap();
export const count: number = (await Gift.counted.cheap().get()).n;
// @ts-expect-error
Item.objects.filter({ shelf__nmae: "a" });`;

const BLOG = `import { F, Q } from "@quintette/models";\nimport { Post } from "../types/blog.js";\n`;

describe("the built declarations", { timeout: 300_000 }, () => {
  test("pass the type tests, whichever file is checked first", () => {
    const suites = ["inheritance", "filters", "results"].map((name) => `${name}.test-d.ts`);
    expect(compile(typeTests(...suites, "places.ts", "blog.ts"), { declaration: false }).errors()).toEqual([]);
  });

  test("let a package publish its models, and another use them", () => {
    const { service, errors } = compile({ "shop.ts": PACKAGE });
    expect(errors()).toEqual([]);
    const emitted = service.getEmitOutput(pathOf("shop.ts"), true).outputFiles[0]!.text;
    const modules = [...emitted.matchAll(/(?:import\(|from )"([^"]+)"/g)].map(([, name]) => name);
    expect(new Set(modules)).toEqual(new Set(["@quintette/fields", "@quintette/models"]));
    expect(emitted).not.toMatch(/\bany\b/);
    expect(compile({ "shop.d.ts": emitted, "use.ts": CONSUMER }).errors()).toEqual([]);
  });

  test.each([
    ["filter({ $ })", ["title", "authorId", "replies", "title__icontains", "author__name", "pubDate__year"]],
    ["get({ views: 1, $ })", ["title"]],
    ['orderBy("$")', ["-pubDate", "author__name"]],
    ['values("id", "$")', ["title", "author__name"]],
    ['selectRelated("$")', ["author", "replyTo"]],
    ["update({ $ })", ["views", "authorId"]],
    ["create({ $ })", ["title", "author"]],
  ])("offer completions in %s", (call, expected) => {
    const text = `${BLOG}Post.objects.${call};`;
    const { service } = compile({ "edit.ts": text.replace("$", "") });
    const offered = service.getCompletionsAtPosition(pathOf("edit.ts"), text.indexOf("$"), {});
    expect(offered?.entries.map(({ name }) => name)).toEqual(expect.arrayContaining(expected));
  });

  test("explain mistakes in sentences", () => {
    const mistakes = {
      'filter({ author__nmae: "a" })': "Author has no field 'nmae'.",
      'filter({ views__icontains: "a" })': "'views' has no lookup or transform 'icontains'.",
      "filter(Q({ titel: 1 }))": "Post has no field 'titel'.",
      'update({ views: F("veiws") })': "Post has no field 'veiws'.",
      'orderBy("-titel")': "Post has no field 'titel'.",
      'selectRelated("tags")': "'tags' has many rows. Load it with prefetchRelated().",
    };
    const calls = Object.keys(mistakes).map((call) => `Post.objects.${call};`);
    expect(compile({ "wrong.ts": BLOG + calls.join("\n") }).errors()).toEqual(
      Object.values(mistakes).map((sentence) => expect.stringContaining(sentence)),
    );
  });
});
