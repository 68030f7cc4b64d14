const INTRODUCTION = `<!-- Written by \`npm run docs\` from src/check/rules/. Edit the rules, not this page. -->

# Rules

An error fails \`lint\`. A warning goes beyond the specification, and fails only under \`--strict\`. The
[configuration](configuration.md#severities) can change a rule's severity.
`;

/** The text of docs/rules.md. */
export function rulesPage(rules) {
  const rows = rules.map(({ name, severity, title }) => `| [${name}](#${name}) | ${severity} | ${title} |\n`);
  const sections = rules.map(({ name, explanation, needsWholeProject }) => {
    return `\n## ${name}\n\n${explanation}\n${needsWholeProject ? "\n`lint-file` does not check this.\n" : ""}`;
  });
  return `${INTRODUCTION}\n| Rule | Severity | Finds |\n|---|---|---|\n${rows.join("")}${sections.join("")}`;
}
