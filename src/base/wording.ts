/** 12345 becomes "12,345". Intl would do it too, but takes longer to start than a small project takes to lint. */
export function formatNumber(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a", "a or b", "a, b or c". */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function quoted(text: string, longest = 80): string {
  return `'${text.length > longest ? `${text.slice(0, longest)}…` : text}'`;
}

/** A path as one word of a suggested command, or a placeholder where some shell would give it a meaning. */
export function commandWord(path: string, placeholder: string): string {
  return /^[\w.][\w.+/-]*$/.test(path) ? path : placeholder;
}
