import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import { loadPackage } from "../base/package.js";
import { quoted } from "../base/wording.js";
import { loadConfig, type PackageFacts } from "../config/config.js";
import { expressionFault } from "../licenses/checked.js";
import { respell } from "../licenses/lenient.js";
import { type Manifest, readManifests } from "../project/manifests.js";
import type { ProjectRoot } from "../project/root.js";
import { runGit } from "../project/vcs/git-program.js";
import { orFallBack } from "../project/vcs/program.js";
import { NOASSERTION, type Package } from "./model.js";
import { isPurl } from "./validate.js";

/** An address without the user name, password or query that may let its reader in. */
function withoutCredentials(address: string): string {
  return address
    .replace(/^([\w+.-]+:\/\/)[^/]*@/, "$1")
    .replace(/\?[^#]*(?:token|key|auth|sig|secret|password)[^#]*/i, "");
}

async function factsFromGit({ root, checkout }: ProjectRoot): Promise<PackageFacts> {
  if (!checkout) return {};
  const ask = (...args: string[]): Promise<string> =>
    orFallBack(
      async () => (await runGit(args, { cwd: root })).stdout.trim(),
      () => "",
      () => {},
    );
  const [remote, commit, tag] = await Promise.all([
    ask("config", "--get", "remote.origin.url"),
    ask("rev-parse", "--verify", "HEAD"),
    ask("describe", "--tags", "--exact-match"),
  ]);
  const address = withoutCredentials(remote.replace(/^(?:[^/@]+@)?([\w.-]{2,}):(?!\/\/)\/?/, "ssh://$1/")).replace(
    /[?#].*/,
    "",
  );
  // A remote on this machine is no place that a reader could download from, and a package below the top is not its checkout.
  const isPublic = /^(?:https?|ssh|git):\/\/\S+$/.test(address) && root === checkout.top;
  return {
    name: isPublic ? basename(address, ".git") : undefined,
    version: tag || commit || undefined,
    downloadLocation: isPublic
      ? `${address.startsWith("git:") ? "" : "git+"}${address}${commit && `@${commit}`}`
      : undefined,
  };
}

function purlFor({ ecosystem, name }: Manifest, version: string | undefined): string | undefined {
  if (!name) return undefined;
  const slash = name.lastIndexOf("/");
  try {
    const { PackageURL } = loadPackage<typeof import("packageurl-js")>("packageurl-js");
    return new PackageURL(
      ecosystem,
      name.slice(0, Math.max(slash, 0)) || undefined,
      name.slice(slash + 1),
      version,
    ).toString();
  } catch {
    // Its own ecosystem would not take this name.
    return undefined;
  }
}

function declaredLicense(written: string | undefined): string | undefined {
  const spelled = written === undefined ? undefined : respell(written);
  return typeof spelled === "string" && !expressionFault(spelled) && !spelled.includes("LicenseRef-")
    ? spelled
    : undefined;
}

/** The package that a project is: each fact from the flags, the configuration, the manifest or git, in that order. */
export async function rootPackage(project: ProjectRoot, given: PackageFacts): Promise<Package> {
  const configured = loadConfig(project)?.package ?? {};
  const manifest = readManifests(project).find(({ name }) => name);
  const author = manifest?.author?.replace(/\s*\(.*\)/, "").replace(/<(.*)>/, "($1)");
  const fromManifest = {
    ...manifest,
    supplier: author && `${manifest?.ecosystem === "maven" ? "Organization" : "Person"}: ${author}`,
  };
  const sources: PackageFacts[] = [given, configured, fromManifest, await factsFromGit(project)];
  const fact = (key: keyof PackageFacts): string | undefined => sources.find((source) => source[key])?.[key];
  const [name = basename(project.root), version, supplier = NOASSERTION] = [
    fact("name"),
    fact("version"),
    fact("supplier"),
  ];
  const purl =
    fact("purl") ??
    (manifest?.name === name ? purlFor(manifest, given.version ?? configured.version ?? manifest.version) : undefined);
  const downloadLocation = withoutCredentials(fact("downloadLocation") ?? NOASSERTION);
  if (!/^(?:NOASSERTION$|(?:Person|Organization): \S)/.test(supplier))
    throw new InputError(`the supplier ${quoted(supplier)} must start with 'Person: ' or 'Organization: '`);
  if (!/^(?:NOASSERTION|NONE|[a-z][\w+.-]*:\S+)$/.test(downloadLocation))
    throw new InputError(`the download location ${quoted(downloadLocation)} is not an address`);
  if (purl && !isPurl(purl)) throw new InputError(`${quoted(purl)} is not a package URL`);
  return {
    name,
    SPDXID: "SPDXRef-Package",
    versionInfo: version,
    supplier,
    downloadLocation,
    licenseConcluded: NOASSERTION,
    licenseDeclared: declaredLicense(manifest?.license) ?? NOASSERTION,
    copyrightText: NOASSERTION,
    externalRefs: purl
      ? [{ referenceCategory: "PACKAGE-MANAGER", referenceType: "purl", referenceLocator: purl }]
      : undefined,
  };
}
