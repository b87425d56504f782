import { ItemList } from "../item-list.js";

/**
 * One page of a `CursorPaginator`: an array of its items, with the cursors of its neighbours.
 *
 * @example
 * if (page.nextCursor) console.log(`?cursor=${page.nextCursor}`);
 */
export class CursorPage<Item> extends ItemList<Item> {
  constructor(
    items: Item[],
    /** Safe in a URL as it is. `null` on the first page. */
    readonly previousCursor: string | null,
    /** Safe in a URL as it is. `null` on the last page. */
    readonly nextCursor: string | null,
  ) {
    super(items);
  }

  get hasPrevious(): boolean {
    return this.previousCursor !== null;
  }

  get hasNext(): boolean {
    return this.nextCursor !== null;
  }

  get hasOtherPages(): boolean {
    return this.hasPrevious || this.hasNext;
  }
}
