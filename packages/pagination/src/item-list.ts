/** The items of a page. It is an array, so that code and templates can loop over it, index it and count it. */
export class ItemList<Item> extends Array<Item> {
  /** `map`, `filter` and their kin give plain arrays. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  constructor(
    /** The same items as a plain array. */
    readonly objectList: Item[],
  ) {
    super();
    for (const item of objectList) this.push(item);
  }
}
