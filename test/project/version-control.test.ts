import { chmodSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bare, HEADER, MIT, Sandbox, testOnLinux, testOnPosix, testWith } from "../support/sandbox.ts";

const IGNORES = {
  ".gitignore": "*.o\nbuild/\n!keep.o\n/top.txt\n",
  "sub/.gitignore": "!build/\n/x.txt\ndeep/y\nz\n",
  "[id]/.gitignore": "gone\n",
  ...bare("a.o", "keep.o", "build/b", "top.txt", "sub/top.txt", "sub/build/c", "sub/x.txt", "sub/deep/x.txt"),
  ...bare("sub/deep/y", "sub/deep/z", "[id]/gone", "[id]/kept", "i/gone", "UPPER.O"),
};
const NOT_IGNORED = [
  ".gitignore",
  "UPPER.O",
  "[id]/.gitignore",
  "[id]/kept",
  "i/gone",
  "keep.o",
  "sub/.gitignore",
  "sub/build/c",
  "sub/deep/x.txt",
  "sub/top.txt",
];

function withSubmodule() {
  const box = new Sandbox(bare("a", "../lib/b")).commit("../lib").commit();
  box.exec("git", ["submodule", "add", "-q", "../lib", "vendor/lib"]);
  return box;
}

describe("git", () => {
  test("covers tracked and untracked files, but not ignored or deleted ones", () => {
    const box = new Sandbox({ ".gitignore": "*.o\n", ...bare("a", "forced.o", "gone") }).commit();
    box.exec("git", ["add", "-f", "forced.o"]);
    rmSync(box.path("gone"));
    box.write(bare("new/b", "new/b.o"));
    expect(box.covered()).toEqual([".gitignore", "a", "forced.o", "new/b"]);
  });

  test.each([
    ["refuses the checkout", { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" }, /dubious ownership/],
    ["is missing", { PATH: "" }, /git is not installed/],
  ])("where git %s, the ignore files give what git gives, with one note", (_, env, cause) => {
    const box = new Sandbox(IGNORES).commit().write({ ".git/info/exclude": "mine\n", ...bare("mine") });
    box.exec("git", ["config", "core.ignorecase", "false"]);
    box.exec("git", ["add", "-A"]);
    expect(box.covered([], { env })).toEqual(NOT_IGNORED);
    expect(box.covered()).toEqual(NOT_IGNORED);
    const { stderr } = box.run(["lint"], { env });
    expect(stderr).toMatch(cause);
    expect(stderr.match(/^note: /gm)).toHaveLength(1);
  });

  test("submodules are covered only on request, with or without git", () => {
    const box = withSubmodule();
    for (const env of [{}, { PATH: "" }]) {
      expect(box.covered([], { env })).toEqual([".gitmodules", "a"]);
      expect(box.covered(["--include-submodules"], { env })).toEqual([".gitmodules", "a", "vendor/lib/b"]);
    }
    expect(box.run(["lint-file", "vendor/lib/b"]).exit).toBe(0);
    expect(box.run(["--include-submodules", "lint-file", "vendor/lib/b"]).exit).toBe(1);
  });

  test("a sparse worktree covers what is checked out, also inside a hook of another checkout", () => {
    const box = new Sandbox(bare("a", "docs/b", "src/c")).commit();
    box.exec("git", ["worktree", "add", "-q", "../second"]);
    box.exec("git", ["sparse-checkout", "set", "src"], { cwd: "../second" });
    expect(box.covered([], { cwd: "../second/src", env: { GIT_DIR: box.path(".git") } })).toEqual(["a", "src/c"]);
  });

  test("a root below the top keeps the ignore rules, unless it is ignored itself", () => {
    const box = new Sandbox({ ".gitignore": "*.o\nout/\n", ...bare("pkg/a", "pkg/a.o", "out/a", "out/a.o") }).commit();
    expect(box.covered(["--root", "pkg"])).toEqual(["a"]);
    expect(box.covered(["--root", "out"])).toEqual(["a", "a.o"]);
    expect(box.run(["--root", "pkg", "lint-file", "pkg/a.o"]).exit).toBe(0);
    expect(box.run(["--root", "out", "lint-file", "out/a.o"]).exit).toBe(1);
  });

  test("an ignored companion still counts", () => {
    const box = new Sandbox({ ".gitignore": `${HEADER}*.license\n`, a: "x\n", "a.license": HEADER, ...MIT }).commit();
    expect(box.findings()).toEqual([]);
  });

  test("a file in conflict is covered once", () => {
    const box = new Sandbox({ a: "1\n" }).commit().write({ a: "2\n" });
    box.exec("git", ["stash", "-q"]);
    box.write({ a: "3\n" }).commit();
    expect(() => box.exec("git", ["stash", "pop"])).toThrow();
    expect(box.covered()).toEqual(["a"]);
  });

  testOnPosix("a tracked folder that became a link is not followed", () => {
    const box = new Sandbox(bare("a", "sub/b", "../outside/b")).commit();
    rmSync(box.path("sub"), { recursive: true });
    symlinkSync("../outside", box.path("sub"));
    expect(box.covered()).toEqual(["a"]);
  });

  testOnLinux()("a name that is not UTF-8 is read, with and without git", () => {
    const box = new Sandbox(MIT);
    writeFileSync(Buffer.concat([Buffer.from(box.path("caf")), Buffer.of(0xe9)]), HEADER);
    expect(box.report().summary).toMatchObject({ files_total: 1, compliant: true });
    expect(box.commit().report().summary).toMatchObject({ files_total: 1, compliant: true });
  });

  testOnPosix("neither the repository's settings nor a git in the project start anything", () => {
    const box = new Sandbox({ git: "#!/bin/sh\necho > started\n" }).commit();
    chmodSync(box.path("git"), 0o755);
    box.exec("git", ["config", "core.fsmonitor", "./git"]);
    expect(box.covered([], { env: { PATH: `.:${box.env.PATH}` } })).toEqual(["git"]);
    expect(box.has("started")).toBe(false);
    box.exec("git", ["ls-files"]);
    expect(box.has("started")).toBe(true);
  });
});

testWith("hg")("Mercurial: ignored files, subrepositories, and no hooks", () => {
  const box = new Sandbox({ ".hgignore": "syntax: glob\n*.o\nout\n", ".hgsub": "lib = lib\n" });
  box.write(bare("a", "a.o", "forced.o", "out/b", "lib/c", "sub/d", "sub/d.o"));
  for (const args of [["init"], ["init", "lib"], ["add", "forced.o", ".hgsub"]]) box.exec("hg", args);
  box.write({ ".hg/hgrc": "[hooks]\npre-status = echo > started\n" });
  expect(box.covered([], { cwd: "sub" })).toEqual([".hgignore", ".hgsub", "a", "forced.o", "sub/d"]);
  expect(box.covered(["--include-submodules"])).toContain("lib/c");
  expect(box.covered(["--root", "sub"])).toEqual(["d"]);
  expect(box.run(["lint-file", "a.o", "lib/c"]).exit).toBe(0);
  expect(box.has("started")).toBe(false);
});

testWith("jj")("Jujutsu: tracked files and ignore files, without recording a commit", () => {
  const box = new Sandbox(bare("early.o"));
  box.exec("jj", ["git", "init", "--no-colocate"]);
  box.exec("jj", ["status"]);
  box.write(IGNORES);
  const operations = () => box.exec("jj", ["--ignore-working-copy", "op", "log", "--no-graph", "-T", "id"]);
  const before = operations();
  const covered = box.covered();
  expect(covered).toEqual([...NOT_IGNORED, "early.o"].sort());
  expect(operations()).toBe(before);
  expect(box.exec("jj", ["file", "list"]).trim().split("\n").sort()).toEqual(covered);
});

testWith("fossil")("Fossil: ignore-glob and tracked files, without the checkout's database", () => {
  const box = new Sandbox();
  box.exec("fossil", ["init", "../store.fossil"]);
  box.exec("fossil", ["open", "../store.fossil"]);
  box.write({ ".fossil-settings/ignore-glob": "*.o\n", ...bare("a", "a.o", "forced.o", "sub/b") });
  box.exec("fossil", ["add", "-f", "forced.o"]);
  expect(box.covered([], { cwd: "sub" })).toEqual([".fossil-settings/ignore-glob", "a", "forced.o", "sub/b"]);
});

test("Pijul without the program: .ignore applies, with a note", () => {
  const box = new Sandbox({ ".ignore": "*.o\n", ...bare(".pijul/config", "a", "a.o") });
  expect(box.covered([], { env: { PATH: "" } })).toEqual([".ignore", "a"]);
  expect(box.run(["lint"], { env: { PATH: "" } }).stderr).toMatch(/pijul is not installed/);
});

test("without version control, only names exempt a file", () => {
  const exempt = bare("LICENSE-MIT", "x/COPYING.LIB", "a.spdx.json", "CAL-1.0.txt", "x/LICENSES/a", "subprojects/p/a");
  const box = new Sandbox({ ".gitignore": "*.o\n", empty: "", ...exempt, ...bare("a.o", "LICENSED", "subprojects/a") });
  expect(box.covered()).toEqual([".gitignore", "LICENSED", "a.o", "subprojects/a"]);
  expect(box.covered(["--include-meson-subprojects"])).toContain("subprojects/p/a");
});
