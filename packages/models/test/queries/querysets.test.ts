import { Field, fields } from "@quintette/fields";
import { literalSql } from "@quintette/models/registry";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { api, ids, useShop } from "./shop.js";

const {
  atomic,
  Count,
  F,
  FilteredRelation,
  Length,
  Lookup,
  Lower,
  Max,
  OuterRef,
  Prefetch,
  Q,
  RawSQL,
  sql,
  Subquery,
  Sum,
} = api;

class Colour extends Field<string> {
  readonly type = "colour";
  readonly column = { kind: "integer" } as const;
  override readonly lookups = {
    redderThan: {
      prepare: (red: number) => (red + 1) * 65536,
      toSql: ({ sql, column, value }) => sql`${column} - ${0} >= ${value}`,
    },
  };
  protected convert = String;
  override toDatabase = (value) => parseInt(value.slice(1), 16);
  override fromDatabase = (stored) => `#${stored.toString(16).padStart(6, "0")}`;
}

describeEachDatabase("querysets", (server) => {
  const { Item, Label, Maker, site } = useShop(server, { colour: new Colour({ default: "#000000" }) });

  test("a custom field converts what it is compared with, and has lookups of its own", async () => {
    await Item.objects.filter({ id: 2 }).update({ colour: "#ff8000" });
    expect(await ids(Item.objects.filter({ colour__in: ["#ff8000"] }))).toEqual([2]);
    expect(await ids(Item.objects.filter({ colour__redderThan: 254 }))).toEqual([2]);
    expect(await ids(Item.objects.filter({ colour__redderThan: 255 }))).toEqual([]);
    expect(await Item.objects.aggregate(Max("colour"))).toEqual({ colour__max: "#ff8000" });
  });

  test("a join is inner only when the filter needs it, and a foreign key needs none", () => {
    const text = (rows) => rows.toSql().sql;
    expect(text(Item.objects.filter({ maker__name: "a" }))).toContain("inner join");
    expect(text(Item.objects.filter(Q({ maker__name: "a" }).or({ stock: 1 })))).toContain("left join");
    expect(text(Item.objects.filter({ maker__id: 1 }))).not.toContain("join");
  });

  test("ordering by a relation follows its model's ordering", async () => {
    const made = Item.objects.exclude({ maker: null }).valuesList("id", { flat: true });
    expect(await made.orderBy("maker", "id")).toEqual([3, 4, 1, 2]);
    expect(await made.orderBy("makerId", "id")).toEqual([1, 2, 3, 4]);
    expect((await made.orderBy("?")).sort()).toEqual([1, 2, 3, 4]);
    expect([Item.objects.ordered, Maker.objects.ordered, Maker.objects.annotate(Count("items")).ordered]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("a grouped expression with a parameter can be filtered and ordered by", async () => {
    const groups = Item.objects.values({ band: F("stock").div(5) }).annotate({ n: Count("*") });
    expect(await groups.filter({ n__gt: 1 }).orderBy("-band")).toEqual([
      { band: 1, n: 2 },
      { band: 0, n: 2 },
    ]);
    await expect(groups.first()).rejects.toThrow(/orderBy/);
  });

  test("aggregates run over the rows that a slice or distinct leaves", async () => {
    expect(await Item.objects.orderBy("-stock", "id").slice(1, 3).aggregate(Sum("stock"))).toEqual({ stock__sum: 14 });
    expect(await Item.objects.filter({ labels__gt: 0 }).distinct().aggregate(Sum("stock"))).toEqual({ stock__sum: 13 });
    expect(
      await Item.objects
        .filter({ id: 1 })
        .union(Item.objects.filter({ id: 2 }))
        .aggregate(Sum("stock")),
    ).toEqual({ stock__sum: 13 });
  });

  test("an aggregate of a slice can be filtered by a subquery", async () => {
    const filter = { maker__in: Maker.objects.filter({ name: "ada" }) };
    expect(
      await Item.objects
        .orderBy("id")
        .slice(0, 3)
        .aggregate({ n: Count("*", { filter }) }),
    ).toEqual({ n: 1 });
  });

  test("a sliced, distinct subquery ordered by another column has one column", async () => {
    const makers = Item.objects.exclude({ maker: null }).orderBy("name").values("maker").distinct().slice(0, 2);
    expect(await ids(Maker.objects.filter({ id__in: makers }))).toEqual([1]);
  });

  test("set operations can be ordered, sliced, narrowed and used as subqueries", async () => {
    const both = Item.objects.filter({ stock: 7 }).union(Item.objects.filter({ maker: 1 }));
    expect((await both.orderBy(F("weight").desc({ nullsLast: true }), "-pk").slice(1)).map((row) => row.id)).toEqual([
      1, 5, 2,
    ]);
    expect(await both.orderBy("-name").valuesList("stock", { flat: true })).toEqual([7, 7, 10, 3]);
    expect((await both.last()).id).toBe(5);
    expect(await ids(Label.objects.filter({ items__in: both }).distinct())).toEqual([1, 2]);
    expect(await both.none().count()).toBe(0);
    expect(() => both.filter({ id: 1 })).toThrow(/cannot follow union/);
    expect(
      await ids(
        Item.objects
          .orderBy("id")
          .slice(0, 2)
          .xor(Item.objects.filter({ stock__gt: 5 })),
      ),
    ).toEqual([1, 4, 5]);
  });

  test("FilteredRelation keeps the rows that have no match", async () => {
    const makers = Maker.objects.alias({ spare: FilteredRelation("items", { condition: { items__stock__gt: 5 } }) });
    expect(await makers.valuesList("name", "spare__name")).toEqual([
      ["ada", "drum"],
      ["idle", null],
      ["zed", "bolt"],
    ]);
    expect(await ids(makers.filter({ spare__isnull: true }))).toEqual([3]);
    expect(await makers.aggregate({ all: Count("items", { distinct: true }), spare: Max("spare__stock") })).toEqual({
      all: 4,
      spare: 10,
    });
  });

  test("only and defer choose the columns, across selectRelated too", async () => {
    const item = await Item.objects.selectRelated("maker").only("name", "maker__id").get({ id: 1 });
    expect(item.getDeferredFields()).toContain("stock");
    expect([item.name, item.maker.getDeferredFields()]).toEqual(["axe", ["name"]]);
    expect((await Item.objects.defer("note").defer("data").get({ id: 1 })).getDeferredFields()).toEqual([
      "note",
      "data",
    ]);
    expect((await Item.objects.only("name").defer(null).get({ id: 1 })).getDeferredFields()).toEqual([]);
    await expect(Item.objects.defer("maker").selectRelated("maker")).rejects.toThrow(/deferred/);
  });

  test("a sliced Prefetch slices each row's own list", async () => {
    const second = Prefetch("items", { queryset: Item.objects.orderBy("-stock").slice(1, 2), toAttr: "second" });
    const makers = await Maker.objects.prefetchRelated(second);
    expect(makers.map((maker) => maker.second.map((item) => item.name))).toEqual([["cog"], [], ["axe"]]);
  });

  test("iteration streams, prefetches by chunk, and can be left early", async () => {
    const seen: number[] = [];
    const count = await site.count(async () => {
      for await (const item of Item.objects.orderBy("id").prefetchRelated("labels").iterator({ chunkSize: 2 })) {
        seen.push((await item.labels.all()).length);
      }
    });
    expect([seen, count]).toEqual([[2, 1, 0, 0, 0], 4]);
    for await (const name of Item.objects.orderBy("id").valuesList("name", { flat: true })) {
      expect(name).toBe("axe");
      break;
    }
    expect(await Item.objects.count()).toBe(5);
  });

  test("raw SQL gives instances, and its values are parameters", async () => {
    const [item, ...others] = await Item.objects
      .raw`select price, id, upper(name) as loud from t_item where name = ${"axe"}`;
    expect([item instanceof Item, String(item.price), item.loud, await item.name, others]).toEqual([
      true,
      "12.50",
      "AXE",
      "axe",
      [],
    ]);
    await expect(Item.objects.raw("select * from t_item")).rejects.toThrow(/template tag/);
    await expect(Item.objects.raw`select name from t_item`).rejects.toThrow(/primary key/);
    for (const more of [1, 2]) {
      const stock = RawSQL(sql`stock + ${more}`, { outputField: fields.integer() });
      expect((await Item.objects.annotate({ stock2: stock }).get({ id: 1 })).stock2).toBe(3 + more);
    }
  });

  test("Lookup, contains, none and explain", async () => {
    expect(await ids(Item.objects.filter(Lookup(Length("name"), "in", [4, 9])))).toEqual([2, 4]);
    expect(await Item.objects.filter({ stock: 3 }).contains(await Item.objects.get({ id: 1 }))).toBe(true);
    expect(
      await site.count(async () => [await Item.objects.none(), await Item.objects.filter({ id__in: [] }).count()]),
    ).toBe(0);
    expect(await Item.objects.filter({ name: "axe" }).explain()).toContain("t_item");
  });

  test("update takes subqueries and refuses joins", async () => {
    const name = Subquery(Maker.objects.filter({ id: OuterRef("maker") }).values("name"));
    expect(await Item.objects.filter({ labels__name: "sale" }).update({ note: name })).toBe(2);
    expect(await ids(Item.objects.filter({ note: "zed" }))).toEqual([1, 2]);
    await expect(Item.objects.update({ note: F("maker__name") })).rejects.toThrow(/one table/);
    await expect(Item.objects.update({ stock: Count("id") })).rejects.toThrow(/aggregate/);
  });

  test("a condition can be written out for a constraint", async () => {
    const condition = Q({ name__in: ["axe", "o'clock"], price__gt: "1.5" }).or({ note: Lower("name") });
    const rows = await site.database.rows(
      `select id from t_item where ${literalSql(Item.meta, condition, site.database.dialect)} order by id`,
    );
    expect(rows).toEqual([[1], [3]]);
  });
});

describeEachDatabase(
  "locks",
  (server) => {
    const { Item } = useShop(server);

    test("selectForUpdate holds rows until the transaction ends", async () => {
      await expect(Item.objects.selectForUpdate()).rejects.toThrow(/atomic/);
      let release, locked;
      const [released, held] = [
        new Promise((resolve) => (release = resolve)),
        new Promise((resolve) => (locked = resolve)),
      ];
      const holder = atomic(async () => {
        await Item.objects.selectForUpdate().get({ id: 1 });
        locked();
        await released;
      });
      await held;
      try {
        expect(await atomic(() => ids(Item.objects.selectForUpdate({ skipLocked: true })))).toEqual([2, 3, 4, 5]);
        await expect(atomic(() => Item.objects.selectForUpdate({ nowait: true }).get({ id: 1 }))).rejects.toThrow(
          api.DatabaseError,
        );
      } finally {
        release();
        await holder;
      }
    });
  },
  ["postgres", "mysql"],
);
