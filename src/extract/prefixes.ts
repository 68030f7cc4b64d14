const SIGNS = { "": "", "-c": " (C)", "-c-lower": " (c)", "-symbol": " ©" };

function signed(name: string, prefix: string): [string, string][] {
  return Object.entries(SIGNS).map(([ending, sign]) => [name + ending, prefix + sign]);
}

/** The ways to start a notice, by the names that `--copyright-prefix` takes. */
export const COPYRIGHT_PREFIXES: ReadonlyMap<string, string> = new Map([
  ...signed("spdx", "SPDX-FileCopyrightText:"),
  ...signed("spdx-string", "SPDX-FileCopyrightText: Copyright"),
  ...signed("snippet", "SPDX-SnippetCopyrightText:"),
  ...signed("snippet-string", "SPDX-SnippetCopyrightText: Copyright"),
  ...signed("string", "Copyright"),
  ["symbol", "©"],
]);
