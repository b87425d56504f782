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
    super(objectList.length);
    // `push` takes a slow path on a subclass of Array.
    for (let index = 0; index < objectList.length; index++) this[index] = objectList[index]!;
  }
}
