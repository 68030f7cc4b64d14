import { spawnSync } from "node:child_process";
import Handlebars from "handlebars";
import { expect, test } from "vitest";
import { NOTICE, Sandbox, testWith } from "../support/sandbox.ts";

const testWithPython = (module) => test.skipIf(spawnSync("python3", ["-c", `import ${module}`]).status !== 0);

/** The real program must make the same of each file before and after it is annotated. */
function readsAlike(files, interpret) {
  const box = new Sandbox(files);
  const names = Object.keys(files);
  const before = names.map((name) => interpret(box, name));
  expect(box.run(["annotate", "-c", "Example Project", "-l", "MIT", "-y", "2024", ...names]).exit).toBe(0);
  for (const name of names) expect(box.read(name)).toContain(NOTICE);
  expect(names.map((name) => interpret(box, name))).toEqual(before);
}

const by =
  (program, ...args) =>
  (box, name) =>
    box.exec(program, [...args, name]);

testWith("python3")("Python keeps its encoding and its docstring", () => {
  const legacy = (head) => Buffer.from(`${head}# coding: latin-1\n"""Doc."""\nprint(ascii(__doc__ + "é"))\n`, "latin1");
  readsAlike(
    { "a.py": legacy(""), "b.py": legacy("#!/usr/bin/python3\n"), "c.py": legacy("# Copyright 2020 Ann\n") },
    by("python3"),
  );
});

testWith("ruby")("Ruby keeps its magic comments, and ERB its output", () => {
  const script = '# encoding: ascii-8bit\n# frozen_string_literal: true\np __ENCODING__, "".frozen?\n';
  readsAlike({ "a.rb": script }, by("ruby"));
  readsAlike(
    { "a.erb": "  <%= 1 %>\n", "b.xml.erb": '<?xml version="1.0"?>\n' },
    by("ruby", "-rerb", "-e", "print ERB.new(ARGF.read).result"),
  );
});

testWith("perl")("Perl keeps the flags of its shebang", () => {
  readsAlike({ tool: "#!/usr/bin/perl -l\nprint 1; print 2;\n" }, by("perl"));
});

testWith("php")("PHP gives the same page", () => {
  const files = {
    "a.php": "<?php\ndeclare(strict_types=1);\nnamespace A;\necho 1;\n",
    "b.php": "\n<p><?= 1 ?></p>\n",
    "c.php": "<?php echo 1; ?>\n<p>x</p>\n",
    "d.php": "#!/usr/bin/env php\n<?php\necho 2;\n",
    "e.php": "<?php // Copyright 2020 Ann ?>\n<p>x</p>\n",
    "f.php": "<?php\n// Copyright 2020 Ann ?>\n<p>x</p>\n",
  };
  readsAlike(files, by("php"));
});

testWith("m4")("m4 gives the same output", () => {
  readsAlike({ "a.m4": "\ndefine(`a', `b')a\n", "b.m4": "dnl Copyright 2020 Ann\nx\n" }, by("m4"));
});

testWith("xmllint")("XML stays well-formed", () => {
  const files = {
    "a.xml": '<?xml version="1.0"?><a>x</a>',
    "b.ts": '<?xml version="1.0"\n encoding="UTF-8"?>\n<!DOCTYPE TS>\n<TS>x</TS>\n',
  };
  readsAlike(files, by("xmllint", "--xpath", "/*"));
});

testWithPython("jinja2")("Jinja renders the same", () => {
  const render =
    "import jinja2, sys; print([jinja2.Template(open(sys.argv[1]).read(), trim_blocks=t).render() for t in (0, 1)])";
  readsAlike(
    { "a.j2": "x\n", "b.j2": "  indented\n", "c.sh.j2": "#!/bin/sh\n", "d.j2": "{% if 1 %}\nx{% endif %}\n" },
    by("python3", "-c", render),
  );
});

testWithPython("docutils")("reStructuredText keeps its title and an indented start", () => {
  const render =
    "import docutils.core, sys; print(docutils.core.publish_string(open(sys.argv[1]).read(), settings_overrides={'strip_comments': 1}))";
  readsAlike(
    { "a.rst": "Title\n=====\n\nx\n", "b.rst": "  A quotation.\n", "c.rst": ".. _label:\n\nx\n" },
    by("python3", "-c", render),
  );
});

test("Handlebars renders the same", () => {
  readsAlike({ "a.hbs": "x\n", "b.hbs": "\n  {{#if 1}}\nx{{/if}}\n" }, (box, name) =>
    Handlebars.compile(box.read(name))({}),
  );
});

test("Node keeps strict mode and runs a script without extension", () => {
  const script = '#!/usr/bin/env node\n"use strict";\nconsole.log((function () { return this; })());\n';
  readsAlike({ tool: script }, by(process.execPath));
});
