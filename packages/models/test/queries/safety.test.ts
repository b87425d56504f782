import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { api, ids, useShop } from "./shop.js";

const { Case, Collate, Count, Exists, F, FieldError, Func, JSONObject, Q, TruncDay, Value, ValueError, When } = api;

const HOSTILE = [
  `x' or '1'='1`,
  `x"; drop table t_item; --`,
  "x`) union select 1 #",
  "x\\' or 1=1 -- ",
  "$1 ? ${x} %s",
];

describeEachDatabase("what a user passes", (server) => {
  const { Item, Maker, site } = useShop(server);

  test.each([
    ["a value", () => Item.objects.filter({ name: undefined }), "name"],
    ["exclude", () => Item.objects.exclude({ maker__name__contains: undefined }), "maker__name__contains"],
    ["get", () => Item.objects.get({ id: undefined }), "id"],
    ["a Q", () => Item.objects.filter(Q({ stock: 1 }).or({ note: undefined }).not()), "note"],
    ["a list", () => Item.objects.filter({ id__in: [1, undefined] }), "id__in"],
    ["a set", () => Item.objects.filter({ id__in: new Set([1, undefined]) }), "id__in"],
    ["a long list", () => Item.objects.filter({ id__in: [...Array(500).keys(), undefined] }), "id__in"],
    ["a range", () => Item.objects.filter({ stock__range: [undefined, 4] }), "stock__range"],
    ["a JSON value", () => Item.objects.filter({ data: { a: [{ b: undefined }] } }), "data"],
    ["a When", () => Item.objects.annotate({ x: Case(When({ stock: undefined }, { then: 1 })) }), "stock"],
    [
      "an aggregate's filter",
      () => Item.objects.aggregate({ n: Count("id", { filter: { note: undefined } }) }),
      "note",
    ],
    ["a subquery", () => Maker.objects.filter(Exists(Item.objects.filter({ maker: undefined }))), "maker"],
    ["an update", () => Item.objects.update({ note: undefined }), "note"],
  ])("undefined in %s throws and names the field", async (_, query, name) => {
    const statements = await site.statements(() =>
      expect((async () => query())()).rejects.toMatchObject({
        code: "invalid_usage",
        message: expect.stringMatching(new RegExp(`"${name}".*undefined`)),
      }),
    );
    expect(statements).toEqual([]);
  });

  test("undefined in place of the conditions, a promise and an object for text are refused", async () => {
    expect(() => Item.objects.filter(undefined)).toThrow(/not undefined/);
    expect(() => Item.objects.filter({ maker: Promise.resolve(1) })).toThrow(/Await it/);
    await expect(Item.objects.filter({ name: { $ne: "" } })).rejects.toThrow(/"name" takes text/);
    await expect(Item.objects.filter({ name__in: "axe" })).rejects.toThrow(/takes a list/);
  });

  test.each(HOSTILE)("%s stays a value", async (text) => {
    await Item.objects.filter({ id: 5 }).update({ name: text, data: { [text]: text } });
    const statements = await site.statements(async () => {
      for (const lookup of ["exact", "iexact", "contains", "istartswith", "endswith"]) {
        expect(await ids(Item.objects.filter({ [`name__${lookup}`]: text }))).toEqual([5]);
      }
      expect(await ids(Item.objects.filter({ name__in: [text] }))).toEqual([5]);
      expect(await ids(Item.objects.filter({ [`data__${text}`]: text }))).toEqual([5]);
      expect(await ids(Item.objects.filter({ data__hasKey: text }))).toEqual([5]);
      const row = await Item.objects
        .valuesList(Value(text), `data__${text}`, JSONObject({ [text]: "stock" }))
        .get({ id: 5 });
      expect(row).toEqual([text, text, { [text]: 7 }]);
    });
    expect(statements.filter((sql) => sql.includes(text))).toEqual([]);
    expect(await ids(Item.objects.filter({ name__in: [...Array(40).fill("none"), text] }))).toEqual([5]);
  });

  test.each(HOSTILE)("%s is refused as a name", async (text) => {
    const { objects } = Item;
    const attempts = [
      () => objects.filter({ [text]: 1 }),
      () => objects.filter({ [`name__${text}`]: 1 }),
      () => objects.filter({ stock: F(text) }),
      () => objects.orderBy(text),
      () => objects.orderBy(`-${text}`),
      () => objects.values(text),
      () => objects.only(text),
      () => objects.selectRelated(text),
      () => objects.update({ [text]: 1 }),
      () => objects.annotate({ [text]: Value(1) }),
      () => objects.aggregate({ [text]: Count("id") }),
      () => objects.dates("madeOn", text),
      () => objects.annotate({ x: TruncDay("soldAt", { timeZone: text }) }),
      () => objects.annotate({ x: Func(text, "name") }),
      () => objects.annotate({ x: Collate("name", text) }),
    ];
    const statements = await site.statements(async () => {
      for (const attempt of attempts) {
        const error = await (async () => attempt())().catch((thrown) => thrown);
        expect(error instanceof FieldError || error instanceof ValueError, String(attempt)).toBe(true);
      }
      expect(() => objects.slice(0, text)).toThrow(/whole number/);
      await expect(objects.explain({ format: text })).rejects.toThrow(/cannot explain/);
    });
    expect(statements).toEqual([]);
  });

  test("an alias is never written into the SQL, and names of Object.prototype are not lookups", async () => {
    expect(
      Item.objects
        .annotate({ mine: F("stock") })
        .orderBy("mine")
        .toSql().sql,
    ).not.toContain("mine");
    expect(() => Item.objects.annotate(Object.fromEntries([["__proto__", Value(1)]]))).toThrow(ValueError);
    await expect(Item.objects.filter({ name__constructor: "a" })).rejects.toThrow(FieldError);
  });

  test("wildcards in a pattern are plain characters", async () => {
    for (const text of ["%", "_", "!", "%_off!"])
      expect(await ids(Item.objects.filter({ note__contains: text }))).toEqual([1]);
    expect(await ids(Item.objects.filter({ name__contains: F("note") }))).toEqual([3]);
  });

  test("a value that no row can hold matches nothing, before and after the plan is cached", async () => {
    for (let round = 0; round < 2; round++) {
      expect(await ids(Item.objects.filter({ id: "99999999999999999999" }))).toEqual([]);
      expect(await ids(Item.objects.filter({ id: "3" }))).toEqual([3]);
      expect(await ids(Item.objects.filter({ stock: 2 ** 40 }))).toEqual([]);
      expect(await Item.objects.filter({ stock__lt: 2n ** 70n }).count()).toBe(5);
      expect(await Item.objects.filter({ stock__lt: 1n }).count()).toBe(1);
      expect(await ids(Item.objects.filter({ name: "axe\0" }))).toEqual([]);
      expect(await ids(Item.objects.filter({ name__in: ["axe", "\0"] }))).toEqual([1]);
      expect(await Item.objects.exclude({ name__contains: "\0" }).count()).toBe(5);
    }
  });

  test("in takes 100,000 values in one statement", { timeout: 60_000 }, async () => {
    const numbers = Array.from({ length: 100_000 }, (_, index) => index + 3);
    const count = await site.count(async () => {
      expect(await ids(Item.objects.filter({ id__in: numbers }))).toEqual([3, 4, 5]);
      expect(await ids(Item.objects.exclude({ id__in: [null, ...numbers] }))).toEqual([1, 2]);
      expect(await ids(Item.objects.filter({ name__in: [...numbers.map(String), "eel"] }))).toEqual([5]);
      expect(await Item.objects.filter({ id__in: numbers }).update({ stock: 1 })).toBe(3);
    });
    expect(count).toBe(4);
  });

  test("a long list works for each type", async () => {
    const long = (value, filler) => [...Array(40).fill(filler), value];
    const { objects } = Item;
    expect(await ids(objects.filter({ price__in: long("12.5", "1.01") }))).toEqual([1]);
    expect(await ids(objects.filter({ weight__in: long(0.25, 7) }))).toEqual([3]);
    expect(await ids(objects.filter({ madeOn__in: long("2021-01-04", "1999-01-01") }))).toEqual([2]);
    expect(await ids(objects.filter({ soldAt__in: long(new Date("2021-11-07T05:30:15.250Z"), new Date(0)) }))).toEqual([
      1,
    ]);
    expect(await ids(objects.filter({ lasts__in: long("PT1H", "PT2H") }))).toEqual([4]);
    expect(await ids(objects.filter({ data__size__in: long(10, 11) }))).toEqual([2]);
    expect(await ids(objects.filter({ maker__in: long(await Maker.objects.get({ id: 2 }), 9) }))).toEqual([3, 4]);
  });

  test("a condition made from an iterator can be used twice", async () => {
    const some = Q({ id__in: [1, 2].values() });
    expect([await Item.objects.filter(some).count(), await Item.objects.exclude(some).count()]).toEqual([2, 3]);
  });

  test("thousands of conditions can be joined with or", async () => {
    const any = Array.from({ length: 1500 }, (_, index) => Q({ id: index + 4 })).reduce((a, b) => a.or(b));
    expect(await ids(Item.objects.filter(any))).toEqual([4, 5]);
  });

  test("errors suggest the right name", async () => {
    await expect(Item.objects.filter({ makr: 1 })).rejects.toThrow('Item has no field "makr". Did you mean "maker"?');
    await expect(Item.objects.filter({ maker__nme: "a" })).rejects.toThrow(
      /Maker has no field "nme". Did you mean "name"/,
    );
    await expect(Item.objects.filter({ name__icontain: "a" })).rejects.toThrow('Did you mean "icontains"?');
    await expect(Item.objects.orderBy("-madeOn__week_day")).rejects.toThrow('Did you mean "weekDay"?');
    await expect(Item.objects.annotate({ total: Count("id") }).orderBy("totl")).rejects.toThrow(
      'Did you mean "total"?',
    );
    await expect(Item.objects.selectRelated("labels")).rejects.toThrow("prefetchRelated()");
    await expect(Item.objects.only("nme")).rejects.toThrow('Did you mean "name"?');
    await expect(Item.objects.filter({ madeOn__gt: "soon" })).rejects.toThrow('"madeOn__gt" cannot be compared');
    expect(() => Count("id", { distinkt: true })).toThrow('Did you mean "distinct"?');
  });
});
