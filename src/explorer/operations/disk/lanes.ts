const LANES = 16;

/**
 * Works through items several at a time. After a failure it starts no more, and throws only when the others have ended,
 * so that the caller can tidy up in peace.
 */
export async function inLanes<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const failures: unknown[] = [];
  // A lane takes a stretch of its own, since neighbours share a folder and the system lets one thread write there.
  const stretch = Math.ceil(items.length / LANES);
  const lanes = Array.from({ length: Math.min(LANES, items.length) }, async (_, lane) => {
    try {
      for (const item of items.slice(lane * stretch, (lane + 1) * stretch)) {
        if (failures.length === 0) await work(item);
      }
    } catch (error) {
      failures.push(error);
    }
  });
  await Promise.all(lanes);
  if (failures.length > 0) throw failures[0];
}
