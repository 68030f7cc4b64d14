import { lazy } from "../base/lazy.js";
import { CLUES, OVERRIDING_CLUES } from "./ambiguous.js";
import { DOCUMENT_LANGUAGES, HELM, UNCOMMENTABLE, YAML } from "./document-languages.js";
import type { Language } from "./language.js";
import { PROGRAMMING_LANGUAGES } from "./programming-languages.js";
import { COMMENT_STYLES, type StyleName } from "./styles.js";

export const LANGUAGES: readonly Language[] = [...PROGRAMMING_LANGUAGES, ...DOCUMENT_LANGUAGES];

export const wordsOf = (list = ""): string[] => list.match(/\S+/g) ?? [];

function indexBy(key: "extensions" | "names" | "interpreters"): () => Map<string, Language> {
  return lazy(
    () =>
      new Map(LANGUAGES.flatMap((language) => wordsOf(language[key]).map((word) => [word.toLowerCase(), language]))),
  );
}

const byExtension = indexBy("extensions");
const byName = indexBy("names");
const byInterpreter = indexBy("interpreters");

/** Endings that say what a file is for, while the name before them says what it is. */
const WRAPPER = /\.(?:in|dist|example|sample|default|template)$/;
/** Names that take a variant after them, as `Dockerfile.dev` does. */
const FAMILY = /^(dockerfile|containerfile|makefile|kconfig|kbuild|jenkinsfile|gemfile|\.env)[.-]/;
const REQUIREMENTS = /^requirements[\w.-]*\.txt$/;
const CLUE_LENGTH = 16 * 1024;

function languageByName(name: string, head: string): Language | undefined {
  const named = byName().get(REQUIREMENTS.test(name) ? "requirements.txt" : name);
  if (named) return named;
  // "blade.php" comes before "php".
  for (let dot = name.indexOf(".", 1); dot >= 0; dot = name.indexOf(".", dot + 1)) {
    const extension = name.slice(dot + 1);
    // "libz.so.1" and "ChangeLog-2.6" are no manual pages.
    if (/^\d$/.test(extension) && !/^['.]/.test(head)) break;
    const clues = Object.hasOwn(CLUES, extension) ? CLUES[extension] : undefined;
    const language = clues?.find(([pattern]) => pattern.test(head))?.[1] ?? byExtension().get(extension);
    if (language) return language;
  }
  if (WRAPPER.test(name)) return languageByName(name.replace(WRAPPER, ""), head);
  return byName().get(FAMILY.exec(name)?.[1] ?? "");
}

function languageByShebang(head: string): Language | undefined {
  const words = wordsOf(/^#!(.*)/.exec(head)?.[1]);
  const program = words.map((word) => word.slice(word.lastIndexOf("/") + 1)).find((word) => !/^env$|^-|=/.test(word));
  return byInterpreter().get(program?.toLowerCase().replace(/[\d.]+$/, "") ?? "");
}

/** What else than its name and text can tell a file's language. */
export interface Surroundings {
  isInHelmTemplates(): boolean;
}

/** The language of a text file, or undefined where nothing tells it. */
export function languageOf(name: string, text: string, surroundings?: Surroundings): Language | undefined {
  const head = text.slice(0, CLUE_LENGTH);
  const named = languageByName(name.toLowerCase(), head);
  if (named?.style === "none") return named;
  // PowerShell's signature covers every byte.
  if (/\.ps[md]?1$/i.test(name) && text.includes("# SIG # Begin signature block")) return UNCOMMENTABLE;
  if ((named === YAML || !named) && surroundings?.isInHelmTemplates()) return HELM;
  const overriding = OVERRIDING_CLUES.find(([pattern]) => pattern.test(head))?.[1];
  // A template's first line is its output, and so says nothing of how its comments are written.
  const isTemplate = named && (named.isPhp || "silence" in COMMENT_STYLES[named.style as StyleName]);
  if (overriding && !(isTemplate && overriding !== UNCOMMENTABLE)) return overriding;
  return named ?? languageByShebang(head);
}
