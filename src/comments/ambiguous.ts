import { HELM, TEX, UNCOMMENTABLE, XML, YAML } from "./document-languages.js";
import type { Language } from "./language.js";
import { BASIC, C, CPP, ERLANG_LIKE, FORTH, GLSL, ML, PERL, PHP, SCRIPTS } from "./programming-languages.js";

type Clue = readonly [pattern: RegExp, language: Language];

const PERL_CLUE: Clue = [
  /^#!.*perl|^[ \t]*(?:use (?:strict|warnings|v?5)|package [\w:]+;|my [$@%]|sub \w+\s*\{)/m,
  PERL,
];
const PROLOG_CLUE: Clue = [/^:- ?\w|^[a-z]\w*(?:\(.*\))? *:-(?: |$)/m, ERLANG_LIKE];
const C_CLUE: Clue = [/^[ \t]*#[ \t]*(?:include [<"]|define \w|ifndef \w|pragma )/m, C];
const PASCAL: Language = { style: "pascal" };
const SEMICOLON: Language = { style: "semicolon" };
const HELM_START: Clue = [
  /^(?:[ \t]*(?:#.*|---)?\r?\n)*\{\{(?:-|\s*(?:\/\*|(?:if|range|with|define|include|template)\b|\$))/,
  HELM,
];

/** Extensions that several languages use. The first clue that matches decides; with none, the registry does. */
export const CLUES: Readonly<Record<string, readonly Clue[]>> = {
  m: [
    [/^[ \t]*(?:#[ \t]*(?:import|include) ?[<"]|@(?:interface|implementation|protocol|import)\b|\/\/|\/\*)/m, CPP],
    [/^\(\*|^BeginPackage\[/m, ML],
  ],
  pl: [PERL_CLUE, PROLOG_CLUE],
  pro: [PROLOG_CLUE],
  v: [[/^(?:From \S+ )?Require |^(?:Theorem|Lemma|Definition|Fixpoint|Inductive) |^Qed\./m, ML]],
  fs: [
    [/^#version |\bgl_Frag/m, GLSL],
    [/^: \S|^\\ /m, FORTH],
  ],
  cls: [
    [/^VERSION \d.* CLASS/, UNCOMMENTABLE],
    [/^[ \t]*\\\w/m, TEX],
    [/^[ \t]*(?:public|private|global)\b.*\b(?:class|interface|enum)\b/im, CPP],
    [/^Attribute VB_/m, BASIC],
  ],
  pp: [[/^[ \t]*(?:unit|program) \w+;|^[ \t]*\{\$/im, PASCAL]],
  cl: [[/\b_{0,2}kernel\s+void\b|^[ \t]*#[ \t]*(?:include|define|pragma)\b/m, CPP]],
  l: [[/^%[%{]/m, { style: "none" }]],
  // Salt states are YAML.
  sls: [
    [/^[ \t]*\((?:library|import|define)/m, { style: "lisp" }],
    [/^[\w./-]+:$|\{%/m, YAML],
  ],
  asm: [[/^[ \t]*;/m, { style: "lisp" }], C_CLUE],
  d: [[/^[\w./-]+\.o ?:/m, SCRIPTS]],
  es: [[/^[ \t]*(?:\/\/|import .* from|export |const )/m, CPP]],
  sc: [[/^\((?:define|import|library)/m, { style: "lisp" }]],
  r: [[/^REBOL\s*\[/im, SEMICOLON]],
  inc: [[/^[ \t]*;/m, SEMICOLON], C_CLUE, [/^[ \t]*(?:SRC_URI|require |inherit )/m, SCRIPTS]],
  ftl: [
    [/<#|<@|\$\{/, { style: "ftl", prologue: /\s*<#ftl\b[^>]*>\s*/ }],
    [/^[\w-]+ =/m, SCRIPTS],
  ],
  asc: [[/^-----BEGIN /m, UNCOMMENTABLE]],
  sig: [[/^(?:-----BEGIN |untrusted comment)/, UNCOMMENTABLE]],
  tpl: [HELM_START],
  tmpl: [HELM_START],
  yaml: [HELM_START],
  yml: [HELM_START],
  conf: [[/^[ \t]*#/m, SCRIPTS]],
  cfg: [[/^[ \t]*#/m, SCRIPTS]],
};

/** Signs that outrank any name. */
export const OVERRIDING_CLUES: readonly Clue[] = [
  [/^<\?xml\s/, XML],
  [/^<\?php\s/, PHP],
  // Front matter with a tag as a key is read by a project's own tools, which may know no comments.
  [/^---\r?\n(?:[\w-]+:.*\r?\n){0,20}SPDX-License-Identifier:[\s\S]*?\n---\r?\n/, UNCOMMENTABLE],
  // A header would break the encryption or the signature.
  [/^\$ANSIBLE_VAULT;|^-----BEGIN PGP |^version https:\/\/git-lfs/, UNCOMMENTABLE],
];
