import { foreignKey, Model, type ModelsOf } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { fixedChar } from "./custom-field/fixed-char.js";
import { useTables } from "./custom-field/tables.js";

export class Depot extends Model("fixed.Depot", {
  code: fixedChar({ width: 5, primaryKey: true }),
  zone: fixedChar({ width: 3, null: true, blank: true }),
}) {}

export class Van extends Model("fixed.Van", { depot: foreignKey("fixed.Depot", { onDelete: "cascade" }) }) {}

declare module "@quintette/models" {
  interface Models extends ModelsOf<{ Depot: typeof Depot; Van: typeof Van }> {}
}

const COLUMN_TYPE = {
  sqlite: "select lower(type) from pragma_table_info('fixed_depot') where name = 'code'",
  postgres:
    "select format_type(atttypid, atttypmod) from pg_attribute where attrelid = 'fixed_depot'::regclass and attname = 'code'",
  mysql:
    "select column_type from information_schema.columns where table_schema = database() and table_name = 'fixed_depot' and column_name = 'code'",
};

describeEachDatabase("a custom char(n) field", (server) => {
  const database = useTables(server, [Depot, Van]);

  test("has its own column type, and converts both ways", async () => {
    await Depot.objects.create({ code: "AB" });
    expect(await database.rows(COLUMN_TYPE[server.kind])).toEqual([
      [server.kind === "postgres" ? "character(5)" : "char(5)"],
    ]);
    // MySQL strips the padding itself when it reads.
    expect(await database.rows("select code, zone from fixed_depot")).toEqual([
      [server.kind === "mysql" ? "AB" : "AB   ", null],
    ]);
    expect(await Depot.objects.get({ code: "AB" })).toMatchObject({ code: "AB", zone: null });
    await Depot.objects.filter({ code__in: ["AB"] }).update({ zone: "N" });
    expect(await Depot.objects.filter({ zone: "N" }).values("code", "zone")).toEqual([{ code: "AB", zone: "N" }]);
  });

  test("has its own lookup, also across a relation, beside the built-in ones", async () => {
    for (const code of ["AB", "ABCD"]) await Van.objects.create({ depot: await Depot.objects.create({ code }) });
    const codes = async (length: number) =>
      (await Van.objects.filter({ depot__code__shorterThan: length }).orderBy("id")).map((van) => van.depotId);
    expect([await codes(3), await codes(5)]).toEqual([["AB"], ["AB", "ABCD"]]);
    expect(await Depot.objects.filter({ code__startswith: "AB" }).count()).toBe(2);
  });

  test("adds a member to rows, and validates", async () => {
    expect((await Depot.objects.create({ code: "AB" })).codePadded).toBe("AB   ");
    await expect(new Depot({ code: "TOO LONG" }).fullClean()).rejects.toMatchObject({
      fieldErrors: { code: [{ code: "max_length" }] },
    });
  });
});

test("a custom field tells migrations and forms about itself", async () => {
  const { field } = Depot.meta.field("code");
  const { module, name, args = [] } = field.deconstruct();
  expect((await import(module))[name](...args).column).toEqual({ kind: "varchar", maxLength: 5 });
  expect(field.formField()).toEqual({ type: "char", options: { maxLength: 5, strip: false } });
});
