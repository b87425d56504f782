import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { fields } from "@quintette/fields";
import { createTables, dumpData, loadData } from "@quintette/migrations";
import { connect, foreignKey, manyToMany } from "@quintette/models";
import { describeEachDatabase, temporaryFolder } from "@quintette/test-support";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { declare } from "./support/project.js";

const optional = { null: true } as const;
const models = declare({
  "shop.Maker": { name: fields.char({ maxLength: 20, unique: true }), friends: manyToMany("self") },
  "shop.BigMaker": [{ staffCount: fields.integer({ default: 9 }) }, { bases: ["shop.Maker"] }],
  "shop.Item": {
    madeBy: foreignKey("Maker", { onDelete: "cascade", ...optional }),
    savedAt: fields.dateTime({ autoNow: true }),
    big: fields.bigInteger(optional),
    price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, ...optional }),
    ratio: fields.float(optional),
    day: fields.date(optional),
    time: fields.time(optional),
    span: fields.duration(optional),
    token: fields.uuid(optional),
    bytes: fields.binary(optional),
    data: fields.json(optional),
    flag: fields.boolean(optional),
    file: fields.file(),
  },
});
const apps = [{ label: "shop", models }];

const DJANGO = `[
{"model":"shop.maker","pk":7,"fields":{"name":"Åsa 😀","friends":[8]}},
{"model":"shop.maker","pk":8,"fields":{"name":"Bo","friends":[7]}},
{"model":"shop.bigmaker","pk":8,"fields":{"staff_count":3}},
{"model":"shop.item","pk":1,"fields":{"made_by":7,"saved_at":"2024-03-05T14:07:09.123456Z","big":9007199254740993,"price":"1.50","ratio":0.1,"day":"2024-02-29","time":"10:00:00.25","span":"1 02:03:04.000005","token":"123e4567-e89b-12d3-a456-426614174000","bytes":"AP8=","data":{"n":[12345678901234567890,"1234567890123456789"]},"flag":false,"file":"a/b.txt"}}
]
`;
const makers = (name) => JSON.stringify([{ model: "shop.maker", pk: 1, fields: { name } }]);

describeEachDatabase("fixtures", (server) => {
  let database;
  beforeAll(async () => createTables(models, (database = connect(await server.create()))));
  beforeEach(async () => {
    await models["shop.Item"].objects.all().delete();
    await models["shop.Maker"].objects.all().delete();
  });
  afterAll(() => database.close());

  function load(content, options = {}, name = "data.json") {
    const path = join(temporaryFolder(), name);
    writeFileSync(path, Array.isArray(content) ? JSON.stringify(content) : content);
    return loadData({ apps, fixtures: [path], ...options });
  }

  async function dump(options = {}) {
    let text = "";
    await dumpData({ apps, write: (piece) => (text += piece), ...options });
    return text;
  }

  test("what is loaded is dumped again to the last digit, and loading twice changes nothing", async () => {
    expect([await load(DJANGO), await load(DJANGO)]).toEqual([4, 4]);
    expect(await dump()).toBe(DJANGO);
    expect((await models["shop.Item"].objects.get({ pk: 1 })).big).toBe(9007199254740993n);
    expect((await models["shop.Maker"].objects.create({ name: "Next" })).id).toBeGreaterThan(8);
    expect(JSON.parse(await dump({ only: ["shop"], exclude: ["shop.Maker", "shop.item"], indent: 2 }))).toHaveLength(1);
  });

  test("rows may point ahead, go without keys, and use natural keys and camelCase", async () => {
    const entries = [
      { model: "shop.Item", pk: 500, fields: { madeBy: 600 } },
      { model: "shop.maker", pk: 600, fields: { name: "Ann" } },
      { model: "shop.maker", fields: { name: "Bo", friends: [["Ann"]] } },
      { model: "shop.maker", fields: { name: "Bo", friends: [600] } },
      { model: "shop.item", pk: null, fields: { made_by: ["Bo"] } },
    ];
    await load(entries);
    expect(await models["shop.Item"].objects.orderBy("id").valuesList("id", "madeBy__friends__name")).toEqual([
      [500, "Bo"],
      [501, "Ann"],
    ]);
  });

  test.each<any>([
    [{ model: "shop.item", pk: 1, fields: { made_by: 99 } }, "points at shop.Maker 99, which does not exist"],
    [{ model: "shop.item", fields: { day: "01/02/2024" } }, /Entry 2 \(shop\.item\).*day cannot be "01\/02\/2024"/],
    [{ model: "shop.item", fields: { price: "1.234" } }, "price cannot be"],
    [{ model: "shop.item", fields: { bytes: "not base64!" } }, "base64"],
    [{ model: "shop.item", fields: { prize: 1 } }, 'Did you mean "price"?'],
    [{ model: "shop.itme" }, 'Did you mean "shop.item"?'],
    [{ model: "shop.item", feilds: {} }, '"model", "pk" and "fields"'],
    [{ model: "shop.maker", pk: 2, fields: { name: null } }, "name needs a value"],
    [{ model: "shop.bigmaker", pk: 1, fields: { name: "x" } }, "belongs to the parent"],
  ])("a bad entry is named, and nothing is loaded (%#)", async (entry, message) => {
    await expect(load([...JSON.parse(makers("Ann")), entry])).rejects.toThrow(message);
    expect(await dump()).toBe("[]\n");
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each<any>([
    ["UTF-8 with a byte-order mark", (text) => `\uFEFF${text}`],
    ["UTF-16, as PowerShell saves it", (text) => utf16(`\uFEFF${text}\r\n`)],
    ["UTF-16 without a mark", utf16],
    ["big-endian UTF-16", (text) => utf16(`\uFEFF${text}`).swap16()],
    ["UTF-32", (text) => Buffer.from(Uint32Array.from(`\uFEFF${text}`, (each) => each.codePointAt(0)).buffer)],
    ["gzip", gzipSync],
  ])("a file in %s is read", async (_name, encode) => {
    await load(encode(makers("Åsa 😀")));
    expect(await models["shop.Maker"].objects.valuesList("name")).toEqual([["Åsa 😀"]]);
  });

  test("a legacy code page is never guessed", async () => {
    const bytes = Buffer.from(makers("Åsa \x80"), "latin1");
    await expect(load(bytes)).rejects.toThrow(/line 1.*--encoding/);
    await load(bytes, { encoding: "windows-1252" });
    expect(await models["shop.Maker"].objects.valuesList("name")).toEqual([["Åsa €"]]);
  });

  test("a fixture is found by name, in lines, and unknown names can be passed over", async () => {
    const folder = join(temporaryFolder(), "fixtures/");
    mkdirSync(folder);
    writeFileSync(
      join(folder, "some.jsonl"),
      '{"model":"gone.thing"}\r\n\r\n{"model":"shop.maker","pk":1,"fields":{"name":"Ann","age":3}}\n',
    );
    const withFolder = [{ ...apps[0], fixtures: pathToFileURL(folder) }];
    expect(await loadData({ apps: withFolder, fixtures: ["some"], ignoreUnknown: true })).toBe(1);
    await expect(loadData({ apps: withFolder, fixtures: ["other"] })).rejects.toThrow(folder);
  });
});
