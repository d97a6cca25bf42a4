/** Spreading more than this into a call risks the stack. */
const SPREAD = 1_000;

/** Replaces `list[first..end)` in place, however many items there are. */
export function splice<T>(list: T[], first: number, end: number, items: readonly T[]): void {
  if (items.length === end - first) {
    items.forEach((item, index) => list[first + index] = item);
  } else if (items.length <= SPREAD) {
    list.splice(first, end - first, ...items);
  } else {
    const tail = list.slice(end);
    list.length = first;
    for (const item of items) list.push(item);
    for (const item of tail) list.push(item);
  }
}
