import { InputError } from "../base/errors.js";
import { quoted } from "../base/wording.js";
import type { Config, Profile } from "../config/config.js";
import { CONFIG_PATH, hint } from "../config/settings.js";
import { RULES } from "./findings.js";
import type { Rule, Severity } from "./rule.js";

const ALL = RULES as readonly Rule[];

/** The rules of the REUSE Specification itself. */
export const SPECIFICATION_RULES: readonly Rule[] = ALL.filter(({ severity, group }) => severity === "error" && !group);

function isInProfile({ name, group }: Rule, profile: Profile): boolean {
  if (group === "policy" || name === "read-error" || name === "unreadable-folder") return true;
  return (group === "kernel") === (profile === "kernel");
}

/** The rules to check, each with the severity that the configuration gives it. */
export function activeRules(config: Config | undefined, profile: Profile): [Rule, Severity][] {
  for (const [name, { value, line }] of config?.severities ?? []) {
    const rule = ALL.find((each) => each.name === name);
    if (!rule)
      throw new InputError(
        `unknown rule ${quoted(name)}; ${hint(
          name,
          ALL.map((each) => each.name),
        )}`,
        CONFIG_PATH,
        line,
      );
    if (value !== "error" && SPECIFICATION_RULES.includes(rule)) {
      throw new InputError(`${name} is a rule of the specification, and cannot be lowered`, CONFIG_PATH, line);
    }
  }
  return ALL.flatMap((rule): [Rule, Severity][] => {
    const severity = config?.severities.get(rule.name)?.value ?? rule.severity;
    return severity !== "off" && isInProfile(rule, profile) ? [[rule, severity]] : [];
  });
}
