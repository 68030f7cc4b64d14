import { diskPath } from "../../project/paths.js";
import { readStart } from "../../project/read-file.js";
import { decodeText, splitLines } from "../../text/decode.js";
import { ruleWith } from "../rule.js";

const MUST_COME_FIRST = /^(?:#!|<\?xml|<\?php|'\\" \w+$)/;

export const kernelPlacement = ruleWith<{ expected: number }>()({
  name: "kernel-placement",
  severity: "error",
  group: "kernel",
  title: "Tags that are not on the first possible line",
  explanation: `In the [kernel profile](policy.md#the-kernel-profile), the tag stands on the first line, or on the second after a
shebang or an XML declaration.`,
  check({ kernel, project }, report) {
    kernel?.tags.forEach(({ source: path, line }) => {
      if (line === 1) return;
      const [first = ""] = splitLines(decodeText(readStart(diskPath(project.root, path), 64)));
      const expected = MUST_COME_FIRST.test(first) ? 2 : 1;
      if (line > expected) report({ path, line, expected });
    });
  },
  message: ({ expected }) => `the tag belongs on line ${expected}`,
  advice: () => "move the tag up",
});
