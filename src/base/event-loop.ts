/** Lets timers, signals and messages from other threads have their turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export interface Watchers {
  onProgress?: (done: number, total: number) => void;
  signal?: AbortSignal;
}

/** A break in a long loop, at which it can be stopped and tells how far it is. */
export async function checkpoint({ onProgress, signal }: Watchers, done: number, total: number): Promise<void> {
  await nextTurn();
  signal?.throwIfAborted();
  onProgress?.(done, total);
}
