import { Decimal, Temporal } from "@quintette/fields";
import { connect } from "@quintette/models";
import { dialectFor } from "@quintette/models/dialect";
import { describeEachDatabase } from "@quintette/test-support";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { failureOf } from "./helpers.js";

const ZONES = ["UTC", "Pacific/Kiritimati", "America/St_Johns", "Pacific/Apia"];
const instants = fc.date({
  min: new Date("0001-01-01Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true,
});
const days = ["0001-01-01", "0099-12-31", "1582-10-10", "2011-12-30", "2024-02-29", "9999-12-31"];

/** A column, values at its edges, and a source of other values. */
const SAMPLES: Record<string, [any, unknown[], fc.Arbitrary<unknown>?]> = {
  whole: [{ kind: "integer" }, [0, -2147483648, 2147483647]],
  big: [
    { kind: "bigInteger" },
    [0n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)],
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  ],
  ratio: [{ kind: "float" }, [0.1, 2, 1e100, 0.1 + 0.2, -1.5e-300]],
  price: [
    { kind: "decimal", maxDigits: 15, decimalPlaces: 4 },
    ["0.0000", "1.5000", "-0.0001", "99999999999.9999"].map((text) => new Decimal(text)),
    fc.bigInt(1n - 10n ** 15n, 10n ** 15n - 1n).map((digits) => new Decimal(`${digits}e-4`).round(4)),
  ],
  flag: [{ kind: "boolean" }, [true, false]],
  words: [{ kind: "text" }, ["", "007", "1.50", "it's \\ \n 😀 "]],
  token: [{ kind: "uuid" }, ["c0ffee00-1234-4abc-8def-000000000001"]],
  address: [{ kind: "ipAddress" }, ["192.0.2.1", "2001:db8::1"]],
  day: [{ kind: "date" }, days.map((text) => Temporal.PlainDate.from(text))],
  moment: [{ kind: "dateTime" }, days.map((text) => new Date(`${text}T00:00:00.001Z`)), instants],
  clock: [
    { kind: "time" },
    ["00:00", "01:02:03.000004", "23:59:59.999999"].map((text) => Temporal.PlainTime.from(text)),
  ],
  span: [
    { kind: "duration" },
    ["PT0S", "PT0.000001S", "-P1DT23H59M59.995S", "P200000DT0.000001S"].map((text) => Temporal.Duration.from(text)),
  ],
  bytes: [{ kind: "binary" }, [new Uint8Array(), new Uint8Array([0, 39, 92, 254, 255])]],
  data: [{ kind: "json" }, ["3", 3, true, "", [], { a: [null, { é: 1.5e-7, "b, c": "d,\n e: 😀" }] }]],
};

const shown = (value) => (value?.[Symbol.toStringTag] ? `${value[Symbol.toStringTag]} ${value}` : value);

function roundTrips(urlOf) {
  let database;
  beforeAll(async () => {
    database = connect(await urlOf());
    const columns = Object.entries(SAMPLES).map(([name, [column]]) => `${name} ${database.dialect.columnType(column)}`);
    await database.script(`create table sample (${columns.join()})`);
  });
  afterAll(async () => {
    vi.unstubAllEnvs();
    await database.close();
  });

  const store = async (name, encoded) => {
    await database.run("delete from sample");
    await database.run(`insert into sample (${name}) values (${database.dialect.placeholder(1)})`, [encoded]);
    return (await database.rows(`select ${name} from sample`))[0][0];
  };

  test.each(Object.keys(SAMPLES))("%s comes back exactly, whatever the time zone", async (name) => {
    const [column, edges, others] = SAMPLES[name]!;
    const { encode, decode } = database.dialect.codec(column);
    let turn = 0;
    const moveZone = () => vi.stubEnv("TZ", ZONES[turn++ % ZONES.length]);
    for (const value of [null, ...edges, ...(others ? fc.sample(others, { seed: 3, numRuns: 30 }) : [])]) {
      moveZone();
      const stored = await store(name, encode(value));
      moveZone();
      expect(shown(decode(stored))).toEqual(shown(value));
      for await (const chunk of database.stream(`select ${name} from sample`)) expect(chunk).toEqual([[stored]]);
      turn++;
    }
  });

  test("a literal stores the same as a parameter", async () => {
    for (const [name, [column, edges]] of Object.entries(SAMPLES)) {
      const encoded = database.dialect.codec(column).encode(edges.at(-1));
      const stored = await store(name, encoded);
      await database.script(`update sample set ${name} = ${database.dialect.literal(encoded)}`);
      expect(await database.rows(`select ${name} from sample`)).toEqual([[stored]]);
    }
  });

  test("a timestamp keeps its microseconds until it is changed", async () => {
    const { encode, decode } = database.dialect.codec({ kind: "dateTime" });
    const date = decode(await store("moment", "2024-03-05 14:07:09.000456"));
    expect(date).toStrictEqual(new Date("2024-03-05T14:07:09Z"));
    expect(await store("moment", encode(date))).toContain("14:07:09.000456");
    date.setUTCSeconds(10);
    expect(await store("moment", encode(date))).not.toContain("456");
  });

  test("an integer beyond 2^53 is never rounded into a number", async () => {
    const { decode } = database.dialect.codec({ kind: "bigInteger", asNumber: true }, "blog.Post.id");
    expect(decode(await store("big", 2n ** 53n - 1n))).toBe(Number.MAX_SAFE_INTEGER);
    const error = await failureOf(async () => decode(await store("big", 2n ** 53n + 1n)));
    expect([error.name, error.message]).toEqual([
      "DataError",
      expect.stringContaining("blog.Post.id holds 9007199254740993"),
    ]);
  });
}

describeEachDatabase("codecs", (server) => roundTrips(() => server.create()));
describeEachDatabase(
  "codecs of mariadb://",
  (server) => roundTrips(async () => (await server.create()).replace("mysql:", "mariadb:")),
  ["mysql"],
);

describe("Django's stored text on SQLite", () => {
  const codec = (kind, more = {}) => dialectFor("sqlite::memory:").codec({ kind, ...more }, "app.Model.field");

  test.each([
    ["dateTime", new Date("2024-01-15T09:30:00Z"), "2024-01-15 09:30:00"],
    ["dateTime", new Date("2020-12-31T23:59:59.999Z"), "2020-12-31 23:59:59.999000"],
    ["time", Temporal.PlainTime.from("12:00:30.25"), "12:00:30.250000"],
    ["duration", Temporal.Duration.from("P14D"), 1209600000000n],
    ["uuid", "c0ffee00-1234-4abc-8def-000000000001", "c0ffee0012344abc8def000000000001"],
    [
      "json",
      { a: [1, {}, []], é: "x: y,\n 0.00001", n: 0.00001 },
      '{"a": [1, {}, []], "\\u00e9": "x: y,\\n 0.00001", "n": 1e-05}',
    ],
  ])("%s %s", (kind, value, stored) => expect(codec(kind).encode(value)).toBe(stored));

  test("reads back an instant of any day in the calendar", () => {
    const { encode, decode } = codec("dateTime");
    const examples = ["1900-03-01", "2000-02-29", "2000-03-01", "2024-01-31"].map((day) => [new Date(day)] as [Date]);
    fc.assert(
      fc.property(instants, (instant) => void expect(decode(encode(instant))).toEqual(instant)),
      { seed: 1, numRuns: 2000, examples },
    );
  });

  test("reads what other programs wrote", () => {
    for (const text of ["2024-01-15T09:30:00Z", "2024-01-15 10:30+01:00", "2024-01-15 09:30:00.0"]) {
      expect(codec("dateTime").decode(text)).toEqual(new Date("2024-01-15T09:30:00Z"));
    }
    expect(String(codec("decimal").decode(0.1 + 0.2))).toBe("0.3");
    expect(String(codec("decimal", { decimalPlaces: 2 }).decode(12))).toBe("12.00");
  });

  test.each([
    ["dateTime", "encode", new Date(NaN)],
    ["dateTime", "decode", "2023-02-30 00:00:00"],
    ["dateTime", "decode", "2023-04-31 00:00:00"],
    ["dateTime", "decode", "2023-13-01 00:00:00"],
    ["dateTime", "decode", "soon"],
    ["date", "encode", Temporal.PlainDate.from("+010000-01-01")],
    ["date", "decode", "0000-00-00"],
    ["float", "encode", NaN],
    ["bigInteger", "encode", 2n ** 70n],
    ["json", "encode", { a: Infinity }],
    ["json", "decode", "{"],
  ])("%s refuses to %s %s, and names the field", (kind, way, value) => {
    expect(() => codec(kind)[way](value)).toThrow(/^app\.Model\.field /);
  });
});
