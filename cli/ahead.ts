/** A request takes far longer than its reply does to read, so this many are under way. The SDK has 50 sockets. */
const AHEAD = 48;

/** Gives what `work` makes of each item, in their order, while it works on the next ones. */
export async function* ahead<T, U>(
  items: AsyncIterable<T> | Iterable<T>,
  work: (item: T) => Promise<U>,
): AsyncIterable<U> {
  const started: Promise<U>[] = [];
  for await (const item of items) {
    const working = work(item);
    working.catch(() => {}); // it is thrown in its turn
    started.push(working);
    if (started.length >= AHEAD) yield await (started.shift() as Promise<U>);
  }
  for (const working of started) yield await working;
}
