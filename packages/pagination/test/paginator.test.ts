import { EmptyPage, InvalidPage, PageNotAnInteger, Paginator } from "@quintette/pagination";
import fc from "fast-check";
import { expect, test } from "vitest";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test("the pages hold every item once, and agree with their indexes", async () => {
  const sizes = [fc.nat(40), fc.integer({ min: 1, max: 12 }), fc.nat(14)] as const;
  await fc.assert(
    fc.asyncProperty(...sizes, async (count, perPage, orphans) => {
      const seen: number[] = [];
      for await (const page of new Paginator(upTo(count), { perPage, orphans })) {
        expect([page.startIndex, page.endIndex]).toEqual([page[0] ?? 0, page.at(-1) ?? 0]);
        expect(page.length).toBeLessThanOrEqual(page.hasNext ? perPage : perPage + orphans);
        seen.push(...page);
      }
      expect(seen).toEqual(upTo(count));
    }),
    { seed: 1 },
  );
});

test("a query-like source is counted once, and only the page is fetched", async () => {
  const calls: unknown[] = [];
  const source = {
    count: async () => (calls.push("count"), 23),
    slice: async (start, end) => (calls.push([start, end]), upTo(23).slice(start, end)),
  };
  const paginator = new Paginator(source, { perPage: 10, orphans: 3 });
  expect((await paginator.page(2)).objectList).toEqual(upTo(23).slice(10));
  expect([await paginator.count(), await paginator.pageRange()]).toEqual([23, [1, 2]]);
  expect(calls).toEqual(["count", [10, 23]]);
});

test.each([
  ["x", 1],
  [null, 1],
  ["1_0", 10],
  ["𝟚", 2],
  ["0", 12],
  ["9".repeat(400), 12],
  ["9".repeat(1_000_000), 1],
])("getPage, case %#", async (input, number) => {
  expect((await new Paginator(upTo(12), { perPage: 1 }).getPage(input)).number).toBe(number);
});

test("page refuses a bad number and says which exist", async () => {
  const paginator = new Paginator(upTo(5), { perPage: 2 });
  await expect(paginator.page("two")).rejects.toBeInstanceOf(PageNotAnInteger);
  await expect(paginator.page(4)).rejects.toBeInstanceOf(EmptyPage);
  await expect(paginator.page(4)).rejects.toBeInstanceOf(InvalidPage);
  await expect(paginator.page(4)).rejects.toThrow("Pages go from 1 to 3");
});

test("a page is an array that knows its neighbours", async () => {
  const page = await new Paginator(upTo(50), { perPage: 1 }).page(10);
  expect(page.map((item) => item * 2)).toStrictEqual([20]);
  expect(JSON.stringify(page)).toBe("[10]");
  expect(page.getElidedPageRange({ onEachSide: 1, onEnds: 1 })).toEqual([1, "…", 9, 10, 11, "…", 50]);
});

test.each([{ perPage: 0 }, { perPage: 1.5 }, { perPage: 2, orphans: -1 }])("refuses %o", (options) => {
  expect(() => new Paginator([], options)).toThrow(/must be a whole number of at least/);
});
