import { HEADER, MIT, NOTICE, Sandbox } from "../support/sandbox.js";

export const SPDX_2_FILES = ["out.spdx", "out.spdx.json", "out.spdx.yaml", "out.spdx.xml", "out.spdx.rdf.xml"];
export const WITH_EXCEPTION = "GPL-2.0-only WITH Classpath-exception-2.0";
export const OWN_TEXT = "Ours </text>\nFileName: ./planted &lt;/text&gt; <b> & é\n";
export const SNIPPET = `# SPDX-SnippetBegin\n# SPDX-SnippetCopyrightText: 2021 Other Project\n# SPDX-License-Identifier: LicenseRef-Own\ny\n# SPDX-SnippetEnd\n`;

/** A project with a snippet, an exception, a licence of its own and an odd name. */
export const richProject = () =>
  new Sandbox({
    ...MIT,
    "LICENSES/LicenseRef-Own.txt": OWN_TEXT,
    "a.py": `${HEADER}${SNIPPET}`,
    "ü & #10; &#10;.py": `# ${NOTICE} </text>\n# SPDX-FileContributor: Helper </text>\n# SPDX-License-Identifier: ${WITH_EXCEPTION}\n`,
    "bare.txt": "x\n",
  });

export const documentOf = (sandbox, ...flags) => JSON.parse(sandbox.run(["spdx", "--format", "json", ...flags]).stdout);
