import { defaults, fields, Temporal } from "@quintette/fields";
import { addField, alterField, createModel, introspect, migrate, removeField } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, beforeAll, expect, test } from "vitest";
import { appWith, declare } from "./support/project.js";

const char = (maxLength, options = {}) => fields.char({ maxLength, ...options });
const decimal = (maxDigits, decimalPlaces) => fields.decimal({ maxDigits, decimalPlaces });
const UUID = "123e4567-e89b-12d3-a456-426614174000";

describeEachDatabase("the values of a column", (server) => {
  let database;
  beforeAll(async () => void (database = connect(await server.create())));
  afterAll(() => database.close());

  /** A table with one field and some rows, and a second migration that is still to run. */
  async function start(field, values, ...operations) {
    await database.script("drop table if exists shop_item; drop table if exists quintette_migrations");
    const apps = [appWith([createModel("Item", { value: field })], operations)];
    await migrate({ apps, app: "shop", target: "0001" });
    for (const value of values) await declare({ "shop.Item": { value: field } })["shop.Item"].objects.create({ value });
    return apps;
  }

  async function read(field, name = "value") {
    const rows = await declare({ "shop.Item": { [name]: field } })["shop.Item"].objects.orderBy("id");
    return rows.map((row) =>
      row[name]?.constructor === Object || row[name] instanceof Date ? JSON.stringify(row[name]) : String(row[name]),
    );
  }

  test.each<any>([
    ["longer text", char(3), "añ😀", fields.text(), "añ😀"],
    ["shorter text that fits", fields.text(), "añ😀", char(3), "añ😀"],
    ["more digits", decimal(5, 2), "123.45", decimal(9, 4), "123.4500"],
    ["a decimal to text", decimal(5, 2), "1.50", char(9), "1.50"],
    ["a whole decimal to an integer", decimal(5, 2), "12.00", fields.integer(), "12"],
    ["text to a big integer", char(20), "9007199254740993", fields.bigInteger(), "9007199254740993"],
    ["a boolean to an integer", fields.boolean(), true, fields.integer(), "1"],
    ["text to a UUID", char(36), UUID, fields.uuid(), UUID],
    ["a UUID to text", fields.uuid(), UUID, char(36), UUID],
    ["a date to a timestamp", fields.date(), "2024-02-29", fields.dateTime(), '"2024-02-29T00:00:00.000Z"'],
    ["text to JSON", fields.text(), '{"a":"it\'s \\\\"}', fields.json(), '{"a":"it\'s \\\\"}'],
    ["text to bytes", fields.text(), "hi", fields.binary(), "104,105"],
  ])("%s keeps the value, both ways", async (_name, from, value, to, expected) => {
    const apps = await start(from, [value], alterField("Item", "value", to));
    const original = await read(from);
    await migrate({ apps });
    expect(await read(to)).toEqual([expected]);
    await migrate({ apps, app: "shop", target: "0001" });
    // PostgreSQL spaces JSON in its own way.
    expect(String(await read(from)).replace('": ', '":')).toBe(String(original));
  });

  test.each<any>([
    ["text that is too long", char(9), "abcd", char(3)],
    ["spaces at the end", char(9), "abc  ", char(3)],
    ["a large integer", fields.integer(), 40_000, fields.smallInteger()],
    ["a negative integer", fields.integer(), -1, fields.positiveInteger()],
    ["decimal places", decimal(6, 3), "1.234", decimal(6, 2)],
    ["whole digits", decimal(6, 2), "1234.00", decimal(5, 2)],
    ["a fraction", fields.float(), 1.5, fields.integer()],
    ["an integer beyond a float", fields.bigInteger(), 2n ** 53n + 1n, fields.float()],
    ["words to a number", char(9), "12 apples", fields.integer()],
    ["a time of day", fields.dateTime(), new Date("2024-01-01T10:00:00Z"), fields.date()],
  ])("losing %s fails, and changes nothing", async (_name, from, value, to) => {
    const apps = await start(from, [value], alterField("Item", "value", to));
    const [before, schema] = [await read(from), await introspect(database)];
    await expect(migrate({ apps })).rejects.toMatchObject({
      code: "value_does_not_fit",
      message: expect.stringContaining("row 1 of shop_item"),
    });
    expect([await read(from), await introspect(database)]).toEqual([before, schema]);
  });

  test("new columns are filled, and keep no default in the database", async () => {
    const added = {
      words: [fields.text({ default: "it's a \\ ? $1; --" }), "it's a \\ ? $1; --"],
      blank: [char(3, { blank: true }), ""],
      flag: [fields.boolean({ default: true }), "true"],
      data: [fields.json({ default: () => ({ a: 1 }) }), '{"a":1}'],
      bytes: [fields.binary({ default: new Uint8Array([0, 255]) }), "0,255"],
      span: [fields.duration({ default: Temporal.Duration.from({ hours: 2 }) }), "PT2H"],
      optional: [fields.integer({ null: true, default: -4 }), "-4"],
    } as Record<string, any>;
    const token = fields.uuid({ unique: true, default: defaults.uuid });
    const operations = Object.entries(added).map(([name, [field]]) => addField("Item", name, field));
    await migrate({ apps: await start(char(3), ["a", "b"], ...operations, addField("Item", "token", token)) });
    for (const [name, [field, expected]] of Object.entries(added))
      expect(await read(field, name)).toEqual([expected, expected]);
    expect(new Set(await read(token, "token")).size).toBe(2);
    expect((await introspect(database, ["shop_item"]))[0].columns.filter(({ hasDefault }) => hasDefault)).toEqual([]);
  });

  test("a key of zero stays zero when it becomes automatic, and the counter starts after the largest", async () => {
    const automatic = fields.auto({ primaryKey: true });
    await migrate({
      apps: await start(fields.integer({ primaryKey: true }), [0, 7], alterField("Item", "value", automatic)),
    });
    const { objects } = declare({ "shop.Item": { value: automatic } })["shop.Item"];
    await objects.create({});
    expect(await objects.orderBy("value").valuesList("value")).toEqual([[0], [7], [8]]);
  });

  test("a required column is never filled with a guess", async () => {
    for (const operation of [addField("Item", "stock", fields.integer()), alterField("Item", "value", char(3))]) {
      await expect(migrate({ apps: await start(char(3, { null: true }), [null], operation) })).rejects.toMatchObject({
        code: "value_needed",
      });
    }
    await migrate({
      apps: await start(char(3, { null: true }), ["a", null], alterField("Item", "value", char(5), { fill: "fresh" })),
    });
    expect(await read(char(5))).toEqual(["a", "fresh"]);
  });

  test.each<any>([
    ["its fill", char(3), { fill: "old" }, ["old", "old"]],
    ["an empty value", char(3), {}, ["", ""]],
    ["NULL, if it is unique", char(3, { unique: true }), {}, ["null", "null"]],
  ])("a removed column comes back with %s", async (_name, field, options, expected) => {
    const apps = await start(field, ["a", "b"], removeField("Item", "value", options));
    await migrate({ apps });
    await migrate({ apps, app: "shop", target: "0001" });
    expect(await read(field)).toEqual(expected);
  });

  test("a long conversion reports its progress", async () => {
    await start(char(9), []);
    const { "shop.Item": Item } = declare({ "shop.Item": { value: char(9) } });
    await Item.objects.bulkCreate(Array.from({ length: 10_001 }, (_, index) => ({ value: String(index) })));
    const apps = [appWith([createModel("Item", { value: char(9) })], [alterField("Item", "value", fields.integer())])];
    const lines: string[] = [];
    await migrate({ apps, onProgress: (line) => lines.push(line.trim()) });
    expect(lines.slice(1)).toEqual([
      "Alter field value of Item",
      "Read 10000 rows of shop_item",
      "Wrote 10000 of 10001 rows of shop_item",
    ]);
  });
});
