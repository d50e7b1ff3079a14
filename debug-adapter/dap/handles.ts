import { DebugError } from '../debug-error';

/** Numbers for things that last one stop. No number is used twice, so a stale one is never mistaken. */
export class Handles<Item> {
  private readonly items = new Map<number, Item>();
  private next = 1;

  constructor(private readonly what: string) {}

  add(item: Item): number {
    this.items.set(this.next, item);
    return this.next++;
  }

  get(handle: number): Item {
    const item = this.items.get(handle);
    if (item === undefined) throw new DebugError(`${this.what} ${handle} is unknown, or from an earlier stop`);
    return item;
  }

  clear(): void {
    this.items.clear();
  }
}
