import { createHash } from "node:crypto";
import { Decimal, fields, Temporal, withTimeZone } from "@quintette/fields";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { api as f, ids, useShop, valueOn } from "./shop.js";

const { F, Value } = f;
const hours = (count) => Temporal.Duration.from({ hours: count });
const hash = (name) => createHash(name).update("axe").digest("hex");

describeEachDatabase("functions", (server) => {
  const { Item } = useShop(server);

  async function check(cases: [unknown, unknown][], compare = (value, expected) => expect(value).toEqual(expected)) {
    const values = await Item.objects.valuesList(...cases.map(([expression]) => expression)).get({ id: 1 });
    compare(
      values.map((value) =>
        value instanceof Date ? value.toISOString() : value?.[Symbol.toStringTag] ? String(value) : value,
      ),
      cases.map(([, expected]) => expected),
    );
  }

  test("text", () =>
    check([
      [f.Upper("name"), "AXE"],
      [f.Lower(Value("AB")), "ab"],
      [f.LTrim(Value(" a ")), "a "],
      [f.Left("name", 2), "ax"],
      [f.Right("name", 2), "xe"],
      [f.Right("name", F("id")), "e"],
      [f.Substr("name", 2), "xe"],
      [f.Substr("name", 2, 1), "x"],
      [f.LPad("name", 6, Value("12")), "121axe"],
      [f.RPad("name", 4), "axe "],
      [f.LPad("name", 2), "ax"],
      [f.Repeat("name", 2), "axeaxe"],
      [f.Replace("name", Value("x")), "ae"],
      [f.StrIndex("name", Value("e")), 3],
      [f.Length(Value("森é")), 2],
      [f.Chr(26862), "森"],
      [f.Ord(Value("森")), 26862],
      [f.Concat("name", Value(null), "stock", { outputField: fields.text() }), "axe3"],
      [f.NullIf("name", Value("axe")), null],
      [f.Func("upper", "name"), "AXE"],
      [f.SHA224("name"), hash("sha224")],
      [f.SHA256("name"), hash("sha256")],
      [f.SHA384("name"), hash("sha384")],
      [f.SHA512("name"), hash("sha512")],
    ]));

  test("mathematics", () =>
    check(
      [
        [f.Sin("weight"), Math.sin(1.5)],
        [f.Cos("weight"), Math.cos(1.5)],
        [f.Tan("stock"), Math.tan(3)],
        [f.Cot("weight"), 1 / Math.tan(1.5)],
        [f.ASin(0.5), Math.asin(0.5)],
        [f.ACos(0.5), Math.acos(0.5)],
        [f.ATan("weight"), Math.atan(1.5)],
        [f.ATan2("weight", "stock"), Math.atan2(1.5, 3)],
        [f.Exp("stock"), Math.exp(3)],
        [f.Ln("weight"), Math.log(1.5)],
        [f.Log(2, "weight"), Math.log2(1.5)],
        [f.Mod("weight", 1), 0.5],
        [f.Degrees(f.Pi()), 180],
        [f.Radians(180), Math.PI],
        [f.Round(F("weight").div(9), 2), 0.17],
        [f.Floor(f.Random()), 0],
        [F("stock").div(2), 1],
        [F("stock").div(0.5), 6],
        [F("stock").pow(2), 9],
        [F.sub(10, F("stock")), 7],
        [F("stock").bitAnd(6).bitOr(8).bitXor(3).bitLeftShift(2).bitRightShift(1), 18],
      ],
      (values, expected) => expect(values).toEqual(expected.map((value) => expect.closeTo(value, 9))),
    ));

  test("decimals keep their places and are exact", async () => {
    await check([
      [F("price").mul(F("stock")), "37.50"],
      [F("price").add(new Decimal("0.005")), "12.505"],
      [f.Cast("stock", fields.decimal({ maxDigits: 5, decimalPlaces: 1 })), "3.0"],
      [f.Cast("stock", fields.text()), "3"],
      [f.Cast(Value("12"), fields.bigInteger()), "12"],
    ]);
    expect(String((await Item.objects.filter({ id__in: [2, 3] }).aggregate(f.Sum("price"))).price__sum)).toBe("0.30");
    expect(String(await valueOn(Item, 5, F("price").div(2)))).toMatch(/^2\.50*$/);
    expect(await ids(Item.objects.filter({ price__gt: "0.199" }).filter({ price__lt: "0.201" }))).toEqual([3]);
  });

  test("dates, times and durations", () =>
    check([
      [F("soldAt").add(F("lasts")), "2021-11-08T07:30:15.250Z"],
      [F("soldAt").sub(hours(6)), "2021-11-06T23:30:15.250Z"],
      [F("madeOn").add(hours(25)), "2021-01-01T01:00:00.000Z"],
      [f.ExpressionWrapper(F("madeOn").add(hours(24)), { outputField: fields.date() }), "2021-01-01"],
      [F("opensAt").add(hours(1)), "09:15:00"],
      [F("opensAt").sub(Temporal.PlainTime.from("08:00")), "PT15M"],
      [F("madeOn").sub(Temporal.PlainDate.from("2020-12-01")), "P30D"],
      [F("lasts").mul(2).sub(hours(1)), "P2DT3H"],
      [F("lasts").div(4), "PT6H30M"],
      [f.TruncWeek("madeOn"), "2020-12-28"],
      [f.TruncQuarter("soldAt"), "2021-10-01T00:00:00.000Z"],
      [f.TruncMinute("soldAt"), "2021-11-07T05:30:00.000Z"],
      [f.TruncHour("opensAt"), "08:00:00"],
      [f.TruncTime("soldAt"), "05:30:15.25"],
      [f.Trunc("soldAt", "month", { outputField: fields.date() }), "2021-11-01"],
      [f.Extract("soldAt", "second"), 15],
      [f.Cast("soldAt", fields.date()), "2021-11-07"],
    ]));

  test("an average of durations is a duration, and Now is now", async () => {
    expect(String((await Item.objects.aggregate({ mean: f.Avg("lasts") })).mean)).toBe("PT13H30M");
    expect(String((await Item.objects.aggregate({ total: f.Sum("lasts") })).total)).toBe("P1DT3H");
    await expect(Item.objects.aggregate(f.Avg("madeOn"))).rejects.toThrow(f.DatabaseError);
    expect(Math.abs((await valueOn(Item, 1, f.Now())) - Date.now())).toBeLessThan(600_000);
    expect(await ids(Item.objects.filter({ soldAt__lt: f.Now() }))).toEqual([1, 3]);
  });

  test("time zones", async () => {
    const timeZone = "America/New_York";
    await check([
      [f.ExtractHour("soldAt", { timeZone }), 1],
      [f.ExtractMinute("soldAt", { timeZone: "+05:30" }), 0],
      // The clocks go back that night, so 01:00 happens twice.
      [f.TruncHour("soldAt", { timeZone }), "2021-11-07T05:00:00.000Z"],
      [f.TruncDay("soldAt", { timeZone }), "2021-11-07T04:00:00.000Z"],
    ]);
    const newYear = Item.objects.filter({ soldAt__year: 2020 });
    expect(await ids(newYear)).toEqual([]);
    expect(await withTimeZone(timeZone, () => ids(newYear))).toEqual([3]);
    const days = Item.objects.alias({ day: f.TruncDay("soldAt", { timeZone }) });
    expect(await ids(days.filter({ day: new Date("2020-12-31T05:00:00Z") }))).toEqual([3]);
  });

  test("JSON", async () => {
    await check([
      [f.KT("data__owner__name"), "Ann"],
      [F("data__tags__-1"), "b"],
      [F("data__tags"), ["a", "b"]],
      [f.JSONArray("name", "stock"), ["axe", 3]],
      [f.JSONObject({ name: f.Upper("name"), none: Value(null) }), { name: "AXE", none: null }],
    ]);
    expect(await ids(Item.objects.filter({ data__size__range: [4, 10] }))).toEqual([2]);
    const sizes = Item.objects
      .filter({ data__size__isnull: false })
      .values("data__size")
      .annotate({ n: f.Count("*") });
    expect(await sizes.filter({ data__size__gt: 3 }).orderBy("data__size")).toEqual([{ data__size: 10, n: 1 }]);
  });

  test("windows", async () => {
    const over = (expression, options = {}) =>
      Item.objects.valuesList(f.Window(expression, { orderBy: "id", ...options }), { flat: true }).orderBy("id");
    expect(await over(f.Sum("stock"), { frame: { rows: [-1, 0] } })).toEqual([3, 13, 10, 7, 14]);
    expect(await over(f.Sum("stock", { filter: { stock: 7 }, default: -1 }))).toEqual([-1, -1, -1, 7, 14]);
    expect(await over(f.Variance("stock"), { frame: { rows: [-1, 0] } })).toEqual([0, 12.25, 25, 12.25, 0]);
    expect(await over(f.Lead("name", 2))).toEqual(["cog", "drum", "eel", null, null]);
    expect(await over(f.NthValue("name", 2))).toEqual([null, "bolt", "bolt", "bolt", "bolt"]);
    expect(await over(f.LastValue("name"), { partitionBy: "maker", frame: { rows: [null, null] } })).toEqual([
      "bolt",
      "bolt",
      "drum",
      "drum",
      "eel",
    ]);
    expect(await over(f.Ntile(2))).toEqual([1, 1, 1, 2, 2]);
    expect(await over(f.Rank(), { orderBy: "-stock" })).toEqual([4, 1, 5, 2, 2]);
    expect(await over(f.CumeDist(), { orderBy: "stock" })).toEqual([0.4, 1, 0.2, 0.8, 0.8]);

    const best = Item.objects
      .alias({ place: f.Window(f.RowNumber(), { partitionBy: "maker", orderBy: "-stock" }) })
      .filter({ place: 1 });
    expect(await best.filter({ stock__lt: 10 }).orderBy("-name").valuesList("id", { flat: true }).slice(1, 3)).toEqual([
      4, 1,
    ]);
    expect([await best.count(), await best.exists(), await best.aggregate(f.Sum("stock"))]).toEqual([
      3,
      true,
      { stock__sum: 24 },
    ]);
    expect(await best.update({ stock: 0 })).toBe(3);
  });

  test("misuse is reported when the call is made or the query is run", async () => {
    expect(() => f.Substr("name", 0)).toThrow(/from 1 up/);
    expect(() => f.Coalesce("name")).toThrow(/at least 2/);
    expect(() => f.Window(f.Lower("name"))).toThrow(/aggregate or a window function/);
    await expect(valueOn(Item, 1, f.Rank())).rejects.toThrow(/inside Window/);
    await expect(valueOn(Item, 1, f.TruncHour("madeOn"))).rejects.toThrow(/has no hour/);
    await expect(valueOn(Item, 1, f.Coalesce("name", "stock"))).rejects.toThrow(/mixes text and integer/);
    await expect(valueOn(Item, 1, f.Sum(f.Count("labels")))).rejects.toThrow(/another aggregate/);
    await expect(Item.objects.filter({ id: f.OuterRef("id") })).rejects.toThrow(/inside another/);
  });
});
