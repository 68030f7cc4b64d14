import { medians, ours, peakMegabytes, time } from "./measure.js";

export function* spdx({ linux, scratch, hasReuse }) {
  if (!linux) return;
  const [seconds] = medians(1, [ours("spdx"), linux]);
  const memory = `${peakMegabytes(ours("spdx"), linux, scratch)} MB`;
  const peer = hasReuse && time(["reuse", "spdx"], linux);
  const result = peer ? `${(seconds / peer).toFixed(3)} × reuse, ${memory}` : memory;
  yield ["`spdx` on Linux", seconds, result, "0.1 ×, 600 MB", peer];
}
