import { InvalidCursor, PaginatorConfigurationError } from "../errors.js";
import { checkCount } from "../whole-number.js";
import { arraySource } from "./array-source.js";
import { CursorPage } from "./cursor-page.js";
import { decodeCursor, encodeCursor, type Position } from "./cursor.js";
import type { CursorSource, KeyedItem } from "./source.js";

export interface CursorPaginatorOptions<Item> {
  perPage: number | string;
  /** Fields or annotations of the items, each with a `-` in front to descend. Ties are broken for you. */
  ordering: readonly `${"" | "-"}${keyof Item & string}`[];
}

/**
 * Pages through an array or a queryset by remembering the last row rather than counting rows. A deep page costs no more
 * than the first, and rows that are added or deleted meanwhile make no other row repeat or go missing.
 *
 * @example
 * const paginator = new CursorPaginator(Post.objects.all(), { perPage: 20, ordering: ["-pubDate"] });
 * const page = await paginator.getPage(request.query.get("cursor"));
 */
export class CursorPaginator<Item> {
  readonly perPage: number;
  readonly #source: CursorSource<Item>;
  readonly #ordering: readonly string[];

  constructor(source: readonly Item[] | CursorSource<Item>, options: CursorPaginatorOptions<NoInfer<Item>>) {
    if (!Array.isArray(options.ordering)) {
      throw new PaginatorConfigurationError('A cursor needs an ordering. Give a list of fields, such as ["-pubDate"].');
    }
    this.perPage = checkCount("perPage", options.perPage, 1);
    this.#source = "seek" in source ? source : arraySource(source);
    this.#ordering = options.ordering;
  }

  /** The page that a cursor leads to, or with none the first. Throws `InvalidCursor`. */
  async page(cursor?: string | null): Promise<CursorPage<Item>> {
    return this.#fetch(cursor ? decodeCursor(cursor, this.#ordering) : { backwards: false, key: undefined });
  }

  /** Like `page`, but a damaged cursor gives the first page. */
  async getPage(cursor?: string | null): Promise<CursorPage<Item>> {
    try {
      return await this.page(cursor);
    } catch (error) {
      if (error instanceof InvalidCursor) return this.page();
      throw error;
    }
  }

  /** The last `perPage` items. */
  lastPage(): Promise<CursorPage<Item>> {
    return this.#fetch({ backwards: true, key: undefined });
  }

  /** Yields every page in turn. */
  async *[Symbol.asyncIterator](): AsyncGenerator<CursorPage<Item>> {
    let page = await this.page();
    yield page;
    while (page.hasNext) yield (page = await this.page(page.nextCursor));
  }

  async #seek({ backwards, key }: Position): Promise<readonly KeyedItem<Item>[]> {
    try {
      // The extra row tells whether another page follows.
      return await this.#source.seek({ ordering: this.#ordering, after: key, backwards, limit: this.perPage + 1 });
    } catch (cause) {
      throw (cause as { code?: unknown }).code === "invalid_cursor" ? new InvalidCursor({ cause }) : cause;
    }
  }

  async #fetch(position: Position): Promise<CursorPage<Item>> {
    const { backwards } = position;
    const found = await this.#seek(position);
    const rows = found.slice(0, this.perPage);
    const onward =
      found.length > rows.length ? encodeCursor({ backwards, key: rows.at(-1)!.key }, this.#ordering) : null;
    // If every row beyond the cursor has been deleted, the way back starts at the far end.
    const back = position.key ? encodeCursor({ backwards: !backwards, key: rows[0]?.key }, this.#ordering) : null;
    const items = rows.map((row) => row.item);
    return backwards ? new CursorPage(items.reverse(), onward, back) : new CursorPage(items, back, onward);
  }
}
