/** Joins small pieces of text into ones of at least `length` characters, and the rest, so that few writes are needed. */
export function* gathered(pieces: Iterable<string>, length: number): Iterable<string> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < length) continue;
    yield pending;
    pending = "";
  }
  if (pending !== "") yield pending;
}
