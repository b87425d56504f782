/** A row's place in an ordering, as values that JSON can hold. No two rows have the same key. */
export type CursorKey = readonly (string | number | boolean | null)[];

export interface SeekWindow {
  /** Names of fields, each with a `-` in front to descend. NULL counts as greater than every value. */
  ordering: readonly string[];
  /** Only rows beyond this key. One that does not fit is refused with an error whose code is `invalid_cursor`. */
  after?: CursorKey;
  /** Walks the ordering from its end. */
  backwards?: boolean;
  limit: number;
}

export interface KeyedItem<Item> {
  item: Item;
  key: CursorKey;
}

/** Anything that can give the rows beyond a key, as a queryset can. */
export interface CursorSource<Item> {
  seek(window: SeekWindow): readonly KeyedItem<Item>[] | PromiseLike<readonly KeyedItem<Item>[]>;
}
