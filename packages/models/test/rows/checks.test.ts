import { fields } from "@quintette/fields";
import { checkModels, foreignKey, manyToMany, registerModels } from "@quintette/models";
import { mysqlDialect, postgresDialect, sqliteDialect } from "@quintette/models/dialect";
import { expect, test } from "vitest";
import { isolated } from "./helpers.js";
import { model as library } from "./library.js";

const name = fields.char({ maxLength: 20 });
const key = (to, options = {}) => foreignKey(to, { onDelete: "cascade", ...options });

function problems(define, dialect = postgresDialect) {
  const model = isolated();
  define(model, model("Target", { name }));
  return checkModels(model.registry.models, [{ alias: "default", dialect }]);
}

test("sound models have no problems", () => {
  expect(checkModels(library.registry.models, [{ alias: "default", dialect: sqliteDialect }])).toEqual([]);
});

test.each<[string, string, (model: any, Target: any) => unknown]>([
  ["reverse_clash", "the reverse side of t.A.two", (model) => model("A", { one: key("Target"), two: key("Target") })],
  [
    "reverse_clash",
    "clashes with t.Target.name",
    (model) => model("A", { one: key("Target", { relatedName: "name" }) }),
  ],
  ["reverse_clash", "to the lookups of Target", (model) => model("Name", { one: key("Target") })],
  ["reverse_clash", "a method", (model) => model("A", { one: key("Target", { relatedName: "save" }) })],
  ["invalid_name", "t.A.a__b", (model) => model("A", { a__b: name })],
  ["invalid_name", "reverse name of t.A.one", (model) => model("A", { one: key("Target", { relatedName: "a__b" }) })],
  ["hidden_field", "t.A.name hides t.Target.name", (_, Target) => Target.extend("t.A", { name })],
  [
    "hidden_field",
    "inherits both t.Target.id and t.B.id",
    (model, Target) => Target.extend("t.A", {}, { bases: [model("B", {})] }),
  ],
  ["unknown_target", 'Did you mean "t.Target"?', (model) => model("A", { one: key("Targe") })],
  ["unknown_target", '"t.Nothing"', (model) => model("A", { some: manyToMany("Nothing") })],
  ["invalid_through", "throughFields", (model) => model("A", { some: manyToMany("Target", { through: "Target" }) })],
  ["invalid_symmetry", "t.A.some", (model) => model("A", { some: manyToMany("Target", { symmetrical: true }) })],
  ["invalid_to_field", "not unique", (model) => model("A", { one: key("Target", { toField: "name" }) })],
  ["invalid_to_field", 'Did you mean "name"?', (model) => model("A", { one: key("Target", { toField: "nam" }) })],
  ["invalid_delete_rule", "null: true", (model) => model("A", { one: key("Target", { onDelete: "setNull" }) })],
  ["invalid_delete_rule", "Add a default", (model) => model("A", { one: key("Target", { onDelete: "setDefault" }) })],
  ["field_clash", "t.A.oneId", (model) => model("A", { one: key("Target", { dbColumn: "x" }), oneId: name })],
  ["column_clash", '"name"', (model) => model("A", { name, other: fields.text({ dbColumn: "name" }) })],
  ["several_primary_keys", "a, b", (model) => model("A", { a: fields.auto(), b: fields.uuid({ primaryKey: true }) })],
  ["null_primary_key", "t.A.a", (model) => model("A", { a: key("Target", { primaryKey: true, null: true }) })],
  ["table_clash", "t_target", (model) => model("A", {}, { dbTable: "t_target" })],
  [
    "unknown_field",
    'Target has no field "nam"',
    (model) => model("A", { one: key("Target") }, { ordering: ["-one__nam"] }),
  ],
  ["unknown_field", "uniqueTogether", (_, Target) => Target.extend("t.A", {}, { uniqueTogether: [["name"]] })],
  ["unknown_field", '"size"', (model) => model("A", {}, { constraints: [{ name: "c", check: { size__gt: 0 } }] })],
  ["unknown_field", "uniqueForDate", (model) => model("A", { name: fields.text({ uniqueForDate: "day" }) })],
  [
    "unnamed_index",
    "t.A",
    (model) => model("A", { name }, { indexes: [{ fields: ["name"], condition: { name: "" } }] }),
  ],
  [
    "constraint_clash",
    '"i"',
    (model) => ["A", "B"].map((each) => model(each, {}, { indexes: [{ name: "i", fields: ["id"] }] })),
  ],
  ["permission_clash", "add_a", (model) => model("A", {}, { permissions: [["add_a", "Add"]] })],
  ["unknown_manager", "objects", (model) => model("A", {}, { defaultManagerName: "all" })],
  ["name_too_long", "63", (model) => model("A", {}, { dbTable: "x".repeat(64) })],
])("%s: %s", (code, text, define) => {
  const found = problems(define);
  expect(new Set(found.map((problem) => problem.code))).toEqual(new Set([`models.${code}`]));
  expect(`${found[0]!.message} ${found[0]!.hint}`).toContain(text);
});

test("a precision that SQLite cannot hold is reported there and nowhere else", () => {
  const define = (model) => model("A", { price: fields.decimal({ maxDigits: 20, decimalPlaces: 2 }) });
  expect(problems(define, sqliteDialect)).toMatchObject([{ level: "warning", code: "models.decimal_precision" }]);
  expect([...problems(define, postgresDialect), ...problems(define, mysqlDialect)]).toEqual([]);
});

test("a method that hides a field is reported", () => {
  const define = (model) => {
    class A extends model("A", { name }) {
      name() {}
    }
    registerModels([A]);
  };
  expect(problems(define)).toMatchObject([
    { code: "models.member_clash", message: expect.stringContaining("t.A.name") },
  ]);
});

test("a condition that MySQL cannot index by is reported there and nowhere else", () => {
  const constraints = [{ name: "one", unique: ["name"], condition: { name__gt: "" } }];
  const define = (model) => model("A", { name }, { constraints });
  expect(problems(define, mysqlDialect)).toMatchObject([{ level: "warning", code: "models.unsupported_condition" }]);
  expect([...problems(define, postgresDialect), ...problems(define, sqliteDialect)]).toEqual([]);
});
