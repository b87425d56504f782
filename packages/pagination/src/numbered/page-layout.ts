import { EmptyPage, PageNotAnInteger } from "../errors.js";
import { type PageNumberInput, parseWholeNumber } from "../whole-number.js";

export interface ElisionOptions {
  /** Pages shown on each side of the current one. Default 3. */
  onEachSide?: number;
  /** Pages shown at each end. Default 2. */
  onEnds?: number;
}

const ELLIPSIS = "…";

export type ElidedRange = (number | typeof ELLIPSIS)[];

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** How the counted items fall into pages. It is `page.paginator`, so nothing on a page needs awaiting. */
export class PageLayout {
  readonly ELLIPSIS = ELLIPSIS;
  readonly numPages: number;

  constructor(
    readonly count: number,
    readonly perPage: number,
    readonly orphans: number,
    readonly allowEmptyFirstPage: boolean,
  ) {
    this.numPages = count === 0 && !allowEmptyFirstPage ? 0 : Math.ceil(Math.max(1, count - orphans) / perPage);
  }

  /** Every page number, from 1. */
  get pageRange(): number[] {
    return range(1, this.numPages);
  }

  /** The number of an existing page. Throws `PageNotAnInteger` or `EmptyPage`. */
  validateNumber(input: PageNumberInput): number {
    const number = parseWholeNumber(input);
    if (number !== undefined && number >= 1 && number <= this.numPages) return number;
    const valid = this.numPages > 0 ? `Pages go from 1 to ${this.numPages}.` : "There are no pages.";
    if (number === undefined) throw new PageNotAnInteger(`A page number must be a whole number. ${valid}`);
    throw new EmptyPage(`There is no page ${number}. ${valid}`);
  }

  /** The page numbers around one page and at both ends, with `"…"` for each gap. */
  getElidedPageRange(input: PageNumberInput = 1, { onEachSide = 3, onEnds = 2 }: ElisionOptions = {}): ElidedRange {
    const number = this.validateNumber(input);
    const last = this.numPages;
    const reach = onEachSide + onEnds;
    if (last <= reach * 2) return this.pageRange;
    // A gap of one page would take as much room as the page's number.
    const before: ElidedRange =
      number - reach > 2 ? [...range(1, onEnds), ELLIPSIS, ...range(number - onEachSide, number)] : range(1, number);
    const after: ElidedRange =
      number + reach < last - 1
        ? [...range(number + 1, number + onEachSide), ELLIPSIS, ...range(last - onEnds + 1, last)]
        : range(number + 1, last);
    return [...before, ...after];
  }
}
