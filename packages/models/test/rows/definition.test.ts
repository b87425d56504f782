import { inspect } from "node:util";
import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, Model, registerModels } from "@quintette/models";
import { expect, test } from "vitest";
import { isolated, names } from "./helpers.js";

const name = fields.char({ maxLength: 20 });
const define: any = Model;

test("a model's class is found even when a relation reaches it before any code has used it", () => {
  const shouting = (Base) => class extends Base {};
  class Writer extends shouting(define("unused.Writer", { name })) {}
  const Essay = define("unused.Essay", { writer: foreignKey("Writer", { onDelete: "cascade" }) });
  expect(Essay.meta.field("writer").relation.target.model).toBe(Writer);
  expect(registerModels({ Writer, Essay, other: 1, helper() {} }).map(String)).toEqual([
    "unused.Writer",
    "unused.Essay",
  ]);
});

test("names are camelCase in code and Django's in the database", () => {
  const model = isolated();
  const { meta } = model("shop.BookCopy", {
    homeURL: name,
    firstOwner: foreignKey("self", { onDelete: "cascade" }),
    seeAlso: manyToMany("self"),
  });
  expect([meta.dbTable, meta.verboseName]).toEqual(["shop_bookcopy", "book copy"]);
  expect(meta.concreteFields.map((field) => field.column)).toEqual(["id", "home_url", "first_owner_id"]);
  const through = meta.field("seeAlso").relation.through.meta;
  expect([through.dbTable, ...through.localFields.map((field) => field.column)]).toEqual([
    "shop_bookcopy_see_also",
    "id",
    "from_bookcopy_id",
    "to_bookcopy_id",
  ]);
  expect([...meta.accessors.keys()]).toEqual(["bookCopySet", "firstOwner", "seeAlso"]);
});

test("a row shows its values in JSON and on the console, and nothing of its workings", () => {
  const Node = isolated()("Node", {
    size: fields.bigInteger({ choices: [[1n, "One"]] }),
    blob: fields.binary(),
    next: foreignKey("self", { onDelete: "cascade", null: true }),
  });
  const node = new Node({ id: 1, size: 1n, blob: new Uint8Array([255]) });
  node.next = node;
  expect(JSON.parse(JSON.stringify(node))).toEqual({ id: 1, size: "1", blob: "/w==", nextId: 1 });
  expect(Reflect.ownKeys(node)).toEqual(["id", "size", "blob", "nextId"]);
  expect(inspect(node, { depth: null })).toMatch(/^Node \{\s+id: 1,[^]*next: Node \{[^]*next: \[Node 1\]/);
  expect([String(node), node.getSizeDisplay()]).toEqual(["Node object (1)", "One"]);
});

test("methods that change data are marked for templates", () => {
  const model = isolated();
  const row = new (model("Node", { others: manyToMany("self") }))({ id: 1 });
  const { others } = row;
  const methods = [
    row.save,
    row.delete,
    others.add,
    others.remove,
    others.clear,
    others.set,
    others.create,
    others.delete,
  ];
  expect(methods.filter((method) => !method[Symbol.for("quintette.altersData")])).toEqual([]);
});

test.each(["before", "after"])("a model that is defined %s the one it replaces takes over its relations", (when) => {
  const model = isolated();
  const groups = manyToMany("auth.Group", { relatedName: "users" });
  const replace = () => model("site.Member", { groups }, { replaces: "auth.User" });
  const early = when === "before" && replace();
  const Group = model("auth.Group", {});
  const User = model("auth.User", { groups });
  const Post = model("Post", { by: foreignKey("auth.User", { onDelete: "cascade" }) });
  const Member = early || replace();
  expect(Post.meta.field("by").relation.target).toBe(Member.meta);
  expect(new Member({ id: 1 }).postSet.recipe.meta).toBe(Post.meta);
  expect(new Group({ id: 1 }).users.recipe.meta).toBe(Member.meta);
  expect(names(model.registry.models).sort()).toEqual(["Group", "Member", "Member_groups", "Post"]);
  expect(() => User.objects).toThrow("site.Member replaces it");
});

test.each<[string, (model: any) => unknown]>([
  ["is not a model label", () => define("Post", {})],
  ["is defined twice", (model) => [model("A", {}), model("A", {})]],
  ["t.A.title is not a field", (model) => model("A", { title: fields.text })],
  ["t.A.save has a name that rows need", (model) => model("A", { save: name })],
  ["give it primaryKey: true", (model) => model("A", { id: name })],
  ['Did you mean "ordering"?', (model) => model("A", {}, { orderin: [] })],
  ["list of lists", (model) => model("A", { name }, { uniqueTogether: ["name"] })],
  ["cannot add fields", (model) => model("A", {}).extend("t.B", { name }, { proxy: true })],
  ["needs an onDelete rule", () => foreignKey("t.A", { onDelete: "CASCADE" } as any)],
  ['Did you mean "relatedName"?', () => manyToMany("t.A", { related_name: "x" } as any)],
])("a definition is refused with: %s", (message, attempt) => {
  expect(() => attempt(isolated())).toThrow(message);
});
