import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { HEADER, Sandbox, testOnPosix } from "../support/sandbox.js";
import { documentOf, OWN_TEXT, richProject, SNIPPET, SPDX_2_FILES, WITH_EXCEPTION } from "./project.js";

const digest = (algorithm, text) => createHash(algorithm).update(text).digest("hex");

test("files have checksums, and the package their verification code", () => {
  const { files, packages } = documentOf(new Sandbox({ "a.py": HEADER, "b.txt": "b" }), "--sha512");
  expect(files[0].checksums).toEqual(
    ["SHA1", "SHA256", "SHA512"].map((algorithm) => ({ algorithm, checksumValue: digest(algorithm, HEADER) })),
  );
  const sorted = [digest("sha1", HEADER), digest("sha1", "b")].sort();
  expect(packages[0].packageVerificationCode.packageVerificationCodeValue).toBe(digest("sha1", sorted.join("")));
});

test("snippets have ranges, own licences have texts, and an exception stays with its licence", () => {
  const { files, snippets, hasExtractedLicensingInfos } = documentOf(richProject());
  expect(snippets[0].ranges).toMatchObject([
    { startPointer: { offset: HEADER.length + 1 }, endPointer: { offset: HEADER.length + SNIPPET.length } },
    { startPointer: { lineNumber: 3 }, endPointer: { lineNumber: 7 } },
  ]);
  expect(hasExtractedLicensingInfos).toMatchObject([{ licenseId: "LicenseRef-Own", extractedText: OWN_TEXT }]);
  expect(files[1]).toMatchObject({ licenseInfoInFiles: ["NOASSERTION"], copyrightText: "NOASSERTION" });
  expect(files[2]).toMatchObject({ licenseInfoInFiles: [WITH_EXCEPTION], fileContributors: ["Helper </text>"] });
});

test("the package's facts come from flags, the configuration, the manifest and git, in that order", () => {
  const sandbox = new Sandbox({ "a.py": HEADER });
  const root = (...flags) => documentOf(sandbox, ...flags).packages[0];
  expect(root()).toMatchObject({ name: "project", supplier: "NOASSERTION", downloadLocation: "NOASSERTION" });
  sandbox.commit().exec("git", ["remote", "add", "origin", "https://user:secret@example.org/from-git.git"]);
  expect(root()).toMatchObject({
    name: "from-git",
    downloadLocation: `git+https://example.org/from-git.git@${sandbox.exec("git", ["rev-parse", "HEAD"]).trim()}`,
  });
  sandbox.write({ "package.json": '{ "name": "from-manifest", "version": "1.0.0" }' });
  expect(root()).toMatchObject({
    name: "from-manifest",
    externalRefs: [{ referenceLocator: "pkg:npm/from-manifest@1.0.0" }],
  });
  sandbox.write({ ".reuse/config.toml": 'version = 1\n[package]\nname = "configured"\n' });
  expect(root().name).toBe("configured");
  expect(root("--package-name", "flagged").name).toBe("flagged");
});

test.each(["tag-value", "json", "rdf", "jsonld", "cyclonedx"])("SOURCE_DATE_EPOCH fixes the bytes of %s", (format) => {
  const write = () =>
    richProject().run(["spdx", "--format", format], { env: { SOURCE_DATE_EPOCH: "1700000000" } }).stdout;
  const first = write();
  expect(first).toContain("2023-11-14T22:13:20Z");
  expect(write()).toBe(first);
});

test.each([...SPDX_2_FILES, "out.jsonld"])("%s is valid, fits the tree and says what the JSON says", (name) => {
  const sandbox = richProject();
  sandbox.run(["spdx", "-o", "../reference.spdx.json"]);
  sandbox.run(["spdx", "-o", `../${name}`]);
  expect(sandbox.run(["sbom", "validate", "--files", ".", `../${name}`])).toMatchObject({ exit: 0, stderr: "" });
  expect(sandbox.run(["sbom", "diff", "../reference.spdx.json", `../${name}`])).toMatchObject({ exit: 0, stdout: "" });
});

testOnPosix("a line break in a name stays data in tag-value", () => {
  const sandbox = new Sandbox({ "a\nFileName: b.py": HEADER });
  sandbox.run(["spdx", "-o", "../out.spdx"]);
  expect(sandbox.read("../out.spdx").match(/^FileName: .*/gm)).toEqual(["FileName: ./a&#10;FileName: b.py"]);
  expect(sandbox.run(["sbom", "validate", "--files", ".", "../out.spdx"]).exit).toBe(0);
});

test("concluding licences needs someone who answers for it", () => {
  const sandbox = new Sandbox({ "a.py": HEADER });
  expect(sandbox.run(["spdx", "--add-license-concluded"]).exit).toBe(2);
  expect(documentOf(sandbox).files[0].licenseConcluded).toBe("NOASSERTION");
  expect(
    documentOf(sandbox, "--add-license-concluded", "--creator-organization", "Example").files[0].licenseConcluded,
  ).toBe("MIT");
});
