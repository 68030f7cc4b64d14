import { InputError } from "../../base/errors.js";
import { loadPackage } from "../../base/package.js";
import { printableJson } from "../../text/printable.js";

const DEEP_NESTING = /(?:[[{]\s*(?:\w+:\s*)?){64}|(?:[-?] +){64}/;

/** Every scalar stays text, so that a version 1.10 is not read as 1.1. Aliases are refused: no SPDX tool needs them. */
export function parseYaml(text: string, name: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const deep = DEEP_NESTING.exec(text);
  if (deep) throw new InputError("is nested too deeply", name, lineAt(deep.index));
  const { parseDocument, visit } = loadPackage<typeof import("yaml")>("yaml");
  const document = parseDocument(text, { schema: "failsafe", prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new InputError(`not valid YAML: ${error.message}`, name, lineAt(error.pos[0]));
  visit(document, {
    Alias(_, { range }) {
      throw new InputError("YAML aliases are not accepted", name, lineAt(range?.[0] ?? 0));
    },
  });
  return document.toJS();
}

/** A JSON string is a YAML string, and needs no guess at what else the text might be taken for. */
function scalar(value: unknown): string {
  return printableJson(JSON.stringify(value)).replace(
    /[\ufeff\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

export function* yamlPieces(object: object, indent = "", firstIndent = indent): Iterable<string> {
  let start = firstIndent;
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    yield `${start}${key}:${typeof value === "object" ? "" : ` ${scalar(value)}`}\n`;
    start = indent;
    if (!Array.isArray(value)) {
      if (typeof value === "object") yield* yamlPieces(value, `${indent}  `);
      continue;
    }
    for (const item of value) {
      if (typeof item === "object") yield [...yamlPieces(item, `${indent}  `, `${indent}- `)].join("");
      else yield `${indent}- ${scalar(item)}\n`;
    }
  }
}
