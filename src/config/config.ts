import { InputError } from "../base/errors.js";
import { entryAt } from "../project/paths.js";
import { readSettingsFile } from "../project/read-file.js";
import { leadsOutside, type ProjectRoot } from "../project/root.js";
import { TomlValue } from "../project/toml-value.js";
import { type AnnotateSettings, readAnnotateSettings } from "./annotate-settings.js";
import { CONFIG_PATH, requireKnownKeys } from "./settings.js";

export interface Config {
  annotate: AnnotateSettings;
}

/** Reads .reuse/config.toml. Undefined where the project has none. */
export function loadConfig(project: ProjectRoot): Config | undefined {
  if (!entryAt(project.root, CONFIG_PATH)) return undefined;
  if (leadsOutside(project, CONFIG_PATH)) throw new InputError("is a link that leads outside the project", CONFIG_PATH);
  const document = TomlValue.parse(readSettingsFile(project.root, CONFIG_PATH)?.text ?? "", CONFIG_PATH);
  const version = document.get("version");
  if (!version.isPresent) throw version.error("'version' is missing: put version = 1 on the first line");
  if (version.value !== 1n) throw version.error("this release of reuse-ts reads version = 1 only");
  requireKnownKeys(document, ["version", "annotate"]);
  return { annotate: readAnnotateSettings(document.get("annotate")) };
}
