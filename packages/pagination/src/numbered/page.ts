import { ItemList } from "../item-list.js";
import type { ElidedRange, ElisionOptions, PageLayout } from "./page-layout.js";

/**
 * One numbered page: an array of its items, with its place among the others.
 *
 * @example
 * for (const post of page) console.log(post.title);
 * if (page.hasNext) console.log(`?page=${page.nextPageNumber()}`);
 */
export class Page<Item> extends ItemList<Item> {
  constructor(
    items: Item[],
    readonly number: number,
    readonly paginator: PageLayout,
  ) {
    super(items);
  }

  get hasNext(): boolean {
    return this.number < this.paginator.numPages;
  }

  get hasPrevious(): boolean {
    return this.number > 1;
  }

  get hasOtherPages(): boolean {
    return this.hasNext || this.hasPrevious;
  }

  /** The position of the first item in the whole list, from 1. It is 0 for an empty list. */
  get startIndex(): number {
    return this.paginator.count === 0 ? 0 : (this.number - 1) * this.paginator.perPage + 1;
  }

  /** The position of the last item in the whole list. */
  get endIndex(): number {
    return this.hasNext ? this.number * this.paginator.perPage : this.paginator.count;
  }

  /** Throws `EmptyPage` on the last page. */
  nextPageNumber(): number {
    return this.paginator.validateNumber(this.number + 1);
  }

  /** Throws `EmptyPage` on the first page. */
  previousPageNumber(): number {
    return this.paginator.validateNumber(this.number - 1);
  }

  /** The elided range around this page. A template can call it, since it needs no argument. */
  getElidedPageRange(options?: ElisionOptions): ElidedRange {
    return this.paginator.getElidedPageRange(this.number, options);
  }

  override toString(): string {
    return `<Page ${this.number} of ${this.paginator.numPages}>`;
  }
}
