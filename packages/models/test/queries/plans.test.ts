import { Decimal, withTimeZone } from "@quintette/fields";
import { describeEachDatabase } from "@quintette/test-support";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { api, useShop } from "./shop.js";

const { Coalesce, Count, Exists, F, OuterRef, Q, Sum, Value } = api;

const pick = (...choices: any[]) => fc.constantFrom(...choices);
const list = (item) => fc.oneof(fc.array(item, { maxLength: 2 }), fc.array(item, { minLength: 33, maxLength: 34 }));

const integer = pick(0, 3, 7, 6.5, "7", 2 ** 40, 10n, 2n ** 70n, -(2n ** 70n), "many", null);
const text = pick("axe", "o", "", "%", "a\0", 7, null);
const entry = (paths: string[], value) => fc.tuple(pick(...paths), value);

const lookup = fc
  .oneof(
    entry(["stock", "stock__lt", "maker", "labels__gte"], integer),
    entry(["name", "note__icontains", "maker__name"], text),
    entry(["stock__in", "labels__in"], list(integer)),
    entry(["note__isnull", "labels__isnull"], fc.boolean()),
    entry(["soldAt__year", "soldAt__year__gt", "soldAt__hour"], pick(2020, 2021, "2021", 1, 2, 99999)),
    entry(["data__size", "data__size__gt", "data"], pick(3, 10, "3", 2.5, true, null, { size: 10 }, [1])),
    entry(["data__hasKey"], pick("size", "tags", "none")),
  )
  .map(([path, value]) => ({ [path]: value }));

const operand = pick(1, 2, 0.5, 2 ** 40, 3n, new Decimal("1.5"));

describeEachDatabase("cached plans", (server) => {
  const { Item, Maker, site } = useShop(server);

  async function countCompilations(work) {
    const spy = vi.spyOn(site.database.dialect, "createCompiler");
    try {
      await work();
      return spy.mock.calls.length;
    } finally {
      spy.mockRestore();
    }
  }

  const step = fc.oneof(
    lookup.map((given) => (rows) => rows.filter(given)),
    lookup.map((given) => (rows) => rows.exclude(given)),
    fc.tuple(lookup, lookup).map(
      ([a, b]) =>
        (rows) =>
          rows.filter(Q(a).or(b)),
    ),
    lookup.map((given) => (rows) => rows.or(Item.objects.filter(given))),
    lookup.map((given) => (rows) => rows.filter(Exists(Item.objects.filter(given, { maker: OuterRef("maker") })))),
    fc.tuple(operand, integer).map(
      ([by, least]) =>
        (rows) =>
          rows.annotate({ x: F("stock").mul(by) }).filter({ x__gte: least }),
    ),
    pick("a", "b", null).map((other) => (rows) => rows.annotate({ y: Coalesce("note", Value(other)) })),
    operand.map((fallback) => (rows) => rows.annotate({ z: Sum("labels__id", { default: fallback }) })),
  );

  test("a plan from the cache gives what a fresh one does", { timeout: 120_000 }, async () => {
    let fresh = 0;
    let hits = 0;
    const outcome = async (start, steps, [from, length], zone) => {
      try {
        const rows = steps
          .reduce((built, next) => next(built), start)
          .orderBy("id")
          .values()
          .slice(from, from + length);
        return await withTimeZone(zone, async () => ({ statement: rows.toSql(), rows: await rows }));
      } catch (error) {
        return String(error);
      }
    };
    const query = fc.tuple(
      fc.oneof(fc.tuple(step), fc.tuple(step), fc.tuple(step, step)),
      fc.tuple(fc.nat(2), pick(3)),
      pick("UTC", "-05:00"),
    );
    await fc.assert(
      fc.asyncProperty(query, async ([steps, slice, zone]) => {
        // An alias is part of the shape and not of the SQL, so a new one forces a compilation.
        const uncached = await outcome(Item.objects.alias({ [`fresh${fresh++}`]: F("id") }), steps, slice, zone);
        const compilations = await countCompilations(async () => {
          expect(await outcome(Item.objects, steps, slice, zone)).toEqual(uncached);
        });
        if (compilations === 0 && typeof uncached !== "string" && uncached.statement.sql !== "") hits++;
      }),
      { seed: 20261220, numRuns: server.kind === "sqlite" ? 1200 : 300 },
    );
    expect(hits).toBeGreaterThan(server.kind === "sqlite" ? 100 : 10);
  });

  test("queries of one shape are compiled once", async () => {
    const compilations = await countCompilations(async () => {
      for (const least of [1, 2, 3]) {
        await Maker.objects
          .annotate({ n: Count("items") })
          .filter({ n__gte: least, name__in: ["a", `${least}`] })
          .slice(least, least + 5);
      }
    });
    expect(compilations).toBe(1);
  });

  test("one subquery used twice does not tie the two together in the cached plan", async () => {
    const keys = (stock) => Item.objects.filter({ stock });
    const count = (a, b) => Item.objects.filter(Q({ id__in: a }).or({ id__in: b })).count();
    const same = keys(3);
    expect(await count(same, same)).toBe(1);
    expect(await count(keys(3), keys(7))).toBe(3);
  });

  test("changing the arguments afterwards does not change a queryset", async () => {
    const lookups = { id__in: [1] };
    const rows = Item.objects.filter(lookups);
    lookups.id__in.push(2);
    expect(await rows.count()).toBe(1);
  });
});
