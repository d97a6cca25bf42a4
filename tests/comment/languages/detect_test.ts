import assert from "node:assert/strict";
import { detectFiletype } from "../../../src/comment/languages/detect.ts";

type Expected = Record<string, string | undefined>;

function byName(behaviour: string, expected: Expected): void {
  Deno.test(`file name: ${behaviour}`, () => {
    for (const [name, filetype] of Object.entries(expected)) assert.equal(detectFiletype({ name }), filetype, name);
  });
}

function byFirstLine(behaviour: string, expected: Expected): void {
  Deno.test(`first line: ${behaviour}`, () => {
    for (const [firstLine, filetype] of Object.entries(expected)) {
      assert.equal(detectFiletype({ name: "bin/run", firstLine }), filetype, firstLine);
    }
  });
}

byName("the extension decides", { "src/a.test.tsx": "typescriptreact", ".eslintrc.js": "javascript" });
byName("the longest extension wins", { "a.blade.php": "blade", "a.php": "php", "show.html.erb": "eruby" });
byName("case matters only where it tells two apart", { "a.C": "cpp", "a.c": "c", "RUN.BAT": "dosbatch", "a.R": "r" });
byName("Fortran's extension gives its source form", { "a.f": "fortran_fixed", "a.F90": "fortran" });
byName("a whole name beats its extension", { "CMakeLists.txt": "cmake", "tsconfig.json": "jsonc", "a/.zshrc": "zsh" });
byName("a pattern matches whole segments", {
  "Dockerfile.dev": "dockerfile",
  "/home/a/.ssh/config": "sshconfig",
  "C:\\repo\\.git\\config": "gitconfig",
  "digit/config": undefined,
  "chart/templates/_names.tpl": "helm",
  "templates/mail/head.tpl": "smarty",
});
byName("a copy is like its original", { "config.h.in": "c", "Makefile.orig~": "make", "notes.bak": undefined });
byName("anything else is unknown", { "": undefined, "a.": undefined, "a.py/b": undefined, "a.constructor": undefined });

byFirstLine("a shebang names the interpreter", { "#!/bin/sh -e": "sh", "#! /usr/bin/perl -w\r": "perl" });
byFirstLine("a version is not part of the name, but for Perl 6", {
  "#!/usr/bin/python3.11": "python",
  "#!/usr/bin/python3.13t": "python",
  "#!/usr/bin/guile-3.0": "scheme",
  "#!/usr/bin/perl6": "raku",
});
byFirstLine("the options and assignments of env are passed over", {
  "#!/usr/bin/env node": "javascript",
  "#!/usr/bin/env -S deno run --allow-read": "typescript",
  "#!/usr/bin/env -Sruby -w": "ruby",
  "#!/usr/bin/env --split-string='awk -f'": "awk",
  "#!/usr/bin/env -S -u HOME LC_ALL=C /bin/bash": "bash",
});
byFirstLine("a byte-order mark is passed over", { "\uFEFF#!/bin/zsh": "zsh" });
byFirstLine("a document declares itself", {
  "<?php": "php",
  '<?xml version="1.0"?>': "xml",
  "<!DOCTYPE html>": "html",
  ".TH LS 1": "nroff",
});
byFirstLine("anything else is unknown", { "#!": undefined, "#!/usr/bin/env": undefined, "# sh": undefined });

Deno.test("the name beats the shebang", () => {
  assert.equal(detectFiletype({ name: "a.tcl", firstLine: "#!/bin/sh" }), "tcl");
});

Deno.test("the first line tells Objective-C from MATLAB", () => {
  assert.equal(detectFiletype({ name: "a.m", firstLine: "#import <Foundation/Foundation.h>" }), "objc");
  assert.equal(detectFiletype({ name: "a.m", firstLine: "function y = f(x)" }), "matlab");
});
