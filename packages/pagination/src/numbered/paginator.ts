import { checkCount, type PageNumberInput, parseWholeNumber } from "../whole-number.js";
import { type ElidedRange, type ElisionOptions, PageLayout } from "./page-layout.js";
import { Page } from "./page.js";

/** Anything that can be counted and sliced, such as a queryset. */
export interface PageSource<Item> {
  count(): number | PromiseLike<number>;
  slice(start: number, end: number): readonly Item[] | PromiseLike<readonly Item[]>;
}

/** A queryset's `slice` is generic, which hides its rows from inference. Awaiting it tells them instead. */
type AwaitableSource<Item> = PromiseLike<readonly Item[]> & PageSource<unknown>;

export interface PaginatorOptions {
  /** Items on a page. Like a page number, it may be text. */
  perPage: number | string;
  /** A last page of this many items or fewer joins the page before it. Default 0. */
  orphans?: number | string;
  /** Whether an empty list has one empty page rather than none. Default true. */
  allowEmptyFirstPage?: boolean;
}

/**
 * Splits an array or an ordered queryset into numbered pages. It counts once, and fetches only the page asked for.
 *
 * @example
 * const page = await new Paginator(Post.objects.all(), { perPage: 10 }).getPage(request.query.get("page"));
 */
export class Paginator<Item> {
  readonly perPage: number;
  readonly orphans: number;
  readonly allowEmptyFirstPage: boolean;
  readonly #source: readonly Item[] | PageSource<Item>;
  #layout: PageLayout | undefined;

  constructor(source: readonly Item[] | AwaitableSource<Item> | PageSource<Item>, options: PaginatorOptions) {
    this.#source = source as readonly Item[] | PageSource<Item>;
    this.perPage = checkCount("perPage", options.perPage, 1);
    this.orphans = checkCount("orphans", options.orphans ?? 0, 0);
    this.allowEmptyFirstPage = options.allowEmptyFirstPage ?? true;
  }

  /** The number of items on all pages. */
  async count(): Promise<number> {
    return (await this.#measure()).count;
  }

  async numPages(): Promise<number> {
    return (await this.#measure()).numPages;
  }

  /** Every page number, from 1. */
  async pageRange(): Promise<number[]> {
    return (await this.#measure()).pageRange;
  }

  /** The page numbers around one page and at both ends, with `"…"` for each gap. */
  async getElidedPageRange(number?: PageNumberInput, options?: ElisionOptions): Promise<ElidedRange> {
    return (await this.#measure()).getElidedPageRange(number, options);
  }

  /** The page with this number. Throws `PageNotAnInteger` or `EmptyPage`. */
  async page(number: PageNumberInput): Promise<Page<Item>> {
    return this.#fetch(await this.#measure(), number);
  }

  /** Like `page`, but what is not a number gives the first page, and a number out of range the last. */
  async getPage(input: PageNumberInput): Promise<Page<Item>> {
    const layout = await this.#measure();
    const number = parseWholeNumber(input) ?? 1;
    return this.#fetch(layout, number >= 1 && number <= layout.numPages ? number : layout.numPages);
  }

  /** Yields every page in turn. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Page<Item>> {
    const layout = await this.#measure();
    for (let number = 1; number <= layout.numPages; number++) yield await this.#fetch(layout, number);
  }

  async #measure(): Promise<PageLayout> {
    const source = this.#source;
    return (this.#layout ??= new PageLayout(
      "count" in source ? await source.count() : source.length,
      this.perPage,
      this.orphans,
      this.allowEmptyFirstPage,
    ));
  }

  async #fetch(layout: PageLayout, input: PageNumberInput): Promise<Page<Item>> {
    const number = layout.validateNumber(input);
    const start = (number - 1) * this.perPage;
    const end = number === layout.numPages ? layout.count : start + this.perPage;
    return new Page([...(await this.#source.slice(start, end))], number, layout);
  }
}
