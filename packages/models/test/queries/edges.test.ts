import { Decimal, ValueError } from "@quintette/fields";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { failureOf, gate } from "../database/helpers.js";
import { api, ids, useShop, valueOn } from "./shop.js";

const { atomic, Case, Coalesce, Count, F, Lag, Q, Sum, When, Window } = api;

describeEachDatabase("queries at the edges", (server) => {
  const { Item, Maker, site } = useShop(server);

  test("a whole number mixes with floats, and with decimals only as a Decimal or with a type", async () => {
    expect(await valueOn(Item, 2, Coalesce("weight", 0))).toBe(0);
    expect(String(await valueOn(Item, 4, Coalesce("price", new Decimal("0"))))).toMatch(/^40(\.0+)?$/);
    expect(Number(await valueOn(Item, 4, Window(Lag("price", 1, 0), { orderBy: "id" })))).toBe(0);
    for (const mixed of [Coalesce("price", 0), Case(When({ stock: 0 }, { then: "price" }), { default: 0 })]) {
      const error = await failureOf(() => valueOn(Item, 1, mixed));
      expect([error.name, error.message]).toEqual(["FieldError", expect.stringContaining('new Decimal("0")')]);
    }
  });

  test("the default of Lag stands for a missing row, and not for a NULL", async () => {
    const before = Window(Lag("weight", 1, -1), { orderBy: "id" });
    expect(await Item.objects.orderBy("id").valuesList(before, { flat: true })).toEqual([-1, 1.5, null, 0.25, 9]);
  });

  test("an aggregate must be named before it orders rows", () => {
    expect(() => Maker.objects.orderBy(Count("items").desc())).toThrow("annotate()");
  });

  test("an alias must be annotated before it is aggregated", async () => {
    const doubled = Item.objects.alias({ twice: F("stock").mul(2) });
    await expect(doubled.aggregate(Sum("twice"))).rejects.toThrow('cannot use the alias "twice"');
    expect(await doubled.annotate({ twice: F("twice") }).aggregate(Sum("twice"))).toEqual({ twice__sum: 54 });
  });

  test("what is known to be empty is summed and combined without a query", async () => {
    const [none, all] = [Item.objects.filter({ id__in: [] }), Item.objects.all()];
    const answers: unknown[] = [];
    const count = await site.count(async () => {
      answers.push(await none.aggregate({ n: Count("*"), total: Sum("price") }));
      answers.push(await all.intersection(none), await none.difference(all), await none.union(none).count());
    });
    expect([answers, count]).toEqual([[{ n: 0, total: null }, [], [], 0], 0]);
    expect(await none.aggregate({ total: Sum("stock", { default: 4 }), n: Count("*").add(1) })).toEqual({
      total: 4,
      n: 1,
    });
    expect([await none.union(all).count(), await all.difference(none).count()]).toEqual([5, 5]);
  });

  test("a condition on an aggregate may negate a to-many relation that it also joins", async () => {
    const either = Q({ n__gt: 5 })
      .or({ labels__name: "new" })
      .or(Q({ labels__name: "sale" }).not());
    expect(await ids(Item.objects.annotate({ n: Count("maker") }).filter(either))).toEqual([1, 3, 4, 5]);
  });

  test("numbers and dates are searched as text, in any case", async () => {
    expect(await ids(Item.objects.filter({ stock__iexact: "10" }))).toEqual([2]);
    expect(await ids(Item.objects.filter({ madeOn__icontains: "2020-" }))).toEqual([1]);
  });

  test("a JSON value of another type differs from a number", async () => {
    await Item.objects.filter({ id: 3 }).update({ data: { size: "3" } });
    await Item.objects.filter({ id: 4 }).update({ data: { size: [3] } });
    expect(await ids(Item.objects.filter({ data__size: 3 }))).toEqual([1]);
    expect(await ids(Item.objects.filter({ id__lt: 5 }).exclude({ data__size: 3 }))).toEqual([2, 3, 4]);
  });

  test("a bad value is the ValueError of fields, and a boolean is a number", async () => {
    expect(api.ValueError).toBe(ValueError);
    const error = await failureOf(() => Item.objects.filter({ stock: "many" }));
    expect([error instanceof ValueError, error.code]).toEqual([true, "invalid_value"]);
    expect(await ids(Item.objects.filter({ stock: false }))).toEqual([3]);
  });

  test("regular expressions know every alphabet, inline flags and anchors", async () => {
    await Item.objects.filter({ id: 5 }).update({ name: "ål-٣" });
    const found = (pattern) => ids(Item.objects.filter({ name__regex: pattern }));
    expect(await found("(?i)^AX")).toEqual([1]);
    expect(await found(String.raw`\A\w\w\-`)).toEqual([5]);
    expect(await found(String.raw`^[\w]l\-.\Z`)).toEqual([5]);
  });

  /** Which rows another transaction can still lock while one holds `locking`. */
  async function freeDuring(locking, probe) {
    const [locked, finish] = [gate(), gate()];
    const holding = atomic(async () => {
      locked.open(await locking);
      await finish.opened;
    });
    await Promise.race([locked.opened, holding]);
    return atomic(probe).finally(() => (finish.open(), holding));
  }
  const free = (model) => ids(model.objects.selectForUpdate({ skipLocked: true }));

  test("selectForUpdate takes `of` and `noKey` on PostgreSQL, and never ignores them where rows are locked", async () => {
    const first = Item.objects.filter({ id: 1, maker__name: "zed" }).selectRelated("maker");
    const noKey = Maker.objects.filter({ id: 1 }).selectForUpdate({ noKey: true });
    if (server.kind === "sqlite") return expect(await atomic(() => ids(noKey))).toEqual([1]);
    if (server.kind === "mysql") return expect(atomic(() => ids(noKey))).rejects.toThrow('"of" or "noKey"');
    const both = async () => [await free(Item), await free(Maker)];
    expect(await freeDuring(first.selectForUpdate({ of: ["self"] }), both)).toEqual([
      [2, 3, 4, 5],
      [1, 2, 3],
    ]);
    expect(await freeDuring(first.selectForUpdate({ of: ["maker"] }), both)).toEqual([
      [1, 2, 3, 4, 5],
      [2, 3],
    ]);
    const referring = async () => [await free(Maker), (await Item.objects.create({ id: 6, name: "f", makerId: 1 })).id];
    expect(await freeDuring(noKey, referring)).toEqual([[2, 3], 6]);
    await expect(atomic(() => ids(first.selectForUpdate({ of: ["labels"] })))).rejects.toThrow("cannot lock");
  });
});
