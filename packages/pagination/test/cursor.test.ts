import { CursorPaginator, InvalidCursor } from "@quintette/pagination";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sortedIds, walk } from "./walk.js";

test("each item comes once, with ties and nulls, in both directions", async () => {
  const item = fc.record({
    a: fc.constantFrom(null, -1, 0, 2.5),
    b: fc.constantFrom(null, -20n, -3n, 2n ** 70n),
    c: fc.constantFrom(null, new Date(0), new Date(1)),
  });
  const ordering = fc.shuffledSubarray(["a", "-a", "b", "-b", "c", "-c"] as const, { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(item, { maxLength: 25 }),
      ordering,
      fc.integer({ min: 1, max: 6 }),
      async (items, ordering, perPage) => {
        const rows = items.map((row, id) => ({ id, ...row }));
        expect(await walk(new CursorPaginator(rows, { perPage, ordering }))).toEqual(sortedIds(rows, ordering));
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});

const rows = () => ["a", "b", "c", "d"].map((name, id) => ({ id, name }));

test("a cursor that is damaged or for another ordering is refused, or gives the first page", async () => {
  const paginator = new CursorPaginator(rows(), { perPage: 2, ordering: ["name"] });
  const other = await new CursorPaginator(rows(), { perPage: 2, ordering: ["-name"] }).page();
  const forged = [["name", false, "a"], ["name", false, {}, 1], { length: 1 }].map((value) =>
    Buffer.from(JSON.stringify(value)).toString("base64url"),
  );
  for (const cursor of ["%%%", "e30", other.nextCursor, ...forged]) {
    await expect(paginator.page(cursor)).rejects.toBeInstanceOf(InvalidCursor);
    expect((await paginator.getPage(cursor)).objectList).toEqual(rows().slice(0, 2));
  }
});

test("a page whose rows have all gone still leads back", async () => {
  const items = rows();
  const paginator = new CursorPaginator(items, { perPage: 2, ordering: ["name"] });
  const { nextCursor } = await paginator.page();
  items.length = 2;
  const empty = await paginator.page(nextCursor);
  expect([empty.length, empty.hasNext]).toEqual([0, false]);
  expect((await paginator.page(empty.previousCursor)).objectList).toEqual(items);
});

test("an ordering that cannot work is explained", async () => {
  await expect(new CursorPaginator(rows(), { perPage: 2, ordering: ["nmae" as never] }).page()).rejects.toThrow(
    "id, name",
  );
  await expect(new CursorPaginator([{ a: {} }], { perPage: 2, ordering: ["a"] }).page()).rejects.toThrow(
    'order by "a"',
  );
});
