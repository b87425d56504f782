import assert from "node:assert/strict";
import { type Page, Paginator, type PaginatorOptions } from "@quintette/pagination";
import { Engine } from "@quintette/templates";
import { type Case, readCases, type Suite } from "../suite.js";
import { decodeTagged } from "../tagged.js";
import { assertOutcome } from "../web/outcome.js";

interface PaginationCase extends Case, PaginatorOptions {
  count: number;
  call: "page" | "getPage" | "getElidedPageRange" | "render";
  number: unknown;
  onEachSide?: number;
  onEnds?: number;
  template: string;
  numPages: number;
  pageRange: number[];
  error?: string;
}

function numberOrError(read: () => number): number | { error: string } {
  try {
    return read();
  } catch (error) {
    return { error: (error as Error).name };
  }
}

function describePage(page: Page<number>): object {
  const { number, startIndex, endIndex, hasPrevious, hasNext, hasOtherPages } = page;
  return {
    ...{ number, items: [...page], startIndex, endIndex, hasPrevious, hasNext, hasOtherPages },
    previousPageNumber: numberOrError(() => page.previousPageNumber()),
    nextPageNumber: numberOrError(() => page.nextPageNumber()),
  };
}

async function run(item: PaginationCase): Promise<void> {
  const paginator = new Paginator(
    Array.from({ length: item.count }, (_, index) => index + 1),
    item,
  );
  const number = decodeTagged(item.number) as string | number | null;
  assert.equal(await paginator.numPages(), item.numPages);
  assert.deepEqual(await paginator.pageRange(), item.pageRange);
  await assertOutcome(item, async () => {
    if (item.call === "getElidedPageRange") return { range: await paginator.getElidedPageRange(number, item) };
    if (item.call !== "render") return { page: describePage(await paginator[item.call](number)) };
    return { output: await new Engine({}).renderString(item.template, { page: await paginator.page(number) }) };
  });
}

export default {
  checks: ({ dir }) =>
    readCases<PaginationCase>(dir, "pagination").map((item) => ({ id: item.id, run: () => run(item) })),
} satisfies Suite;
