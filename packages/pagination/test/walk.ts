import { expect } from "vitest";

/** Walks to the end and back, and checks that both directions, and a walk from the last page, agree. */
export async function walk(paginator) {
  const pages: any[] = [];
  for await (const page of paginator) {
    pages.push(page);
    expect(pages.length).toBeLessThan(200);
  }
  const ids = (page) => page.map((row) => row.id);
  let page = pages.at(-1);
  for (const earlier of pages.slice(0, -1).reverse()) {
    page = await paginator.page(page.previousCursor);
    expect(ids(page)).toEqual(ids(earlier));
    expect(page.hasNext).toBe(true);
  }
  expect(page.hasPrevious).toBe(false);

  page = await paginator.lastPage();
  const fromEnd = ids(page);
  while (page.hasPrevious) fromEnd.unshift(...ids((page = await paginator.page(page.previousCursor))));
  expect(fromEnd).toEqual(pages.flatMap(ids));
  return fromEnd;
}

/** The ids in the documented order: NULL is greatest, and the id breaks ties. */
export function sortedIds(rows, ordering: readonly string[], tieDirection = 1) {
  const rank = (value) => (value === null ? Infinity : Number(value));
  const compare = (a, b) => {
    for (const term of ordering) {
      const [x, y] = [a, b].map((row) => rank(row[term.replace("-", "")]));
      if (x !== y) return (x! < y! ? -1 : 1) * (term.startsWith("-") ? -1 : 1);
    }
    return (a.id - b.id) * tieDirection;
  };
  return rows.toSorted(compare).map((row) => row.id);
}
