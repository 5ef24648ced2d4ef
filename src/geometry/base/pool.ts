/** A stack of scratch objects, for code that calls itself or users' code, which may run queries of its own. */
export class Pool<Item> {
  private readonly items: Item[] = [];
  private readonly create: () => Item;
  private used: number = 0;

  constructor(create: () => Item) {
    this.create = create;
  }

  /** Pair each call with `release` in a `finally`. */
  take(): Item {
    if (this.used === this.items.length) this.items.push(this.create());
    return this.items[this.used++];
  }

  release(): void {
    this.used--;
  }
}
