/** Lets a bounded number of slow results be under way at once, and hands all results on in the order they came. */
export class InOrder<Item, Result> {
  private readonly queue: { item: Item; result: Result | Promise<Result> }[] = [];

  constructor(
    private readonly size: number,
    private readonly take: (item: Item, result: Result) => void,
  ) {
    if (!(size >= 1)) throw new RangeError('concurrency must be 1 or more.');
  }

  /** Returns a promise if there is no room for another result until it resolves. */
  push(item: Item, result: Result | Promise<Result>): Promise<void> | undefined {
    // A rejection is met when its turn comes, and must not count as unhandled until then.
    if (result instanceof Promise) result.catch(() => undefined);
    if (this.queue.length === 0 && !(result instanceof Promise)) this.take(item, result);
    else this.queue.push({ item, result });
    return this.queue.length >= this.size ? this.drain(this.size - 1) : undefined;
  }

  async drain(keep = 0): Promise<void> {
    for (let next = this.queue[0]; next; next = this.queue[0]) {
      if (this.queue.length <= keep && next.result instanceof Promise) return;
      this.queue.shift();
      this.take(next.item, await next.result);
    }
  }
}
