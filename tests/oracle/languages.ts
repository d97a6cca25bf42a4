// The languages without a tree-sitter grammar in which `strip` is judged. packages.json names their files.
import { fish, type Lexer, ppi, pygments, rouge, type Token, zshFunction } from "./judges/lexers.ts";
import { less, pug, scss } from "./judges/trees.ts";
import { meaningOf, meaningOfTex } from "./tokens.ts";

export interface Language {
  /** Its filetype too. */
  readonly name: string;
  readonly lexer: Lexer;
  /** Its doc comments and directives, as `ordinaryLines` takes them. */
  readonly special?: RegExp;
  /** The language's own parser, which then gives the meaning. The lexer only counts the comments. */
  readonly parser?: (text: string) => Promise<string>;
  readonly meaning?: (tokens: readonly Token[]) => string[];
}

const SLASHES = /\/\*[*!]|\/\/[/!]|NOLINT|@lint-ignore|@generated/;

export const LANGUAGES: readonly Language[] = [
  { name: "ada", lexer: pygments("ada") },
  { name: "awk", lexer: pygments("awk") },
  { name: "cmake", lexer: rouge("cmake"), special: /\.rst:/ },
  { name: "coffee", lexer: pygments("coffeescript") },
  { name: "elisp", lexer: pygments("emacs-lisp"), special: /;;;(?:###| Commentary:| Code:| \S+\.el )/ },
  { name: "elixir", lexer: pygments("elixir") },
  { name: "erlang", lexer: pygments("erlang"), special: /% *@\w/ },
  { name: "fish", lexer: fish },
  { name: "fortran", lexer: pygments("fortranfixed") },
  { name: "gnuplot", lexer: pygments("gnuplot") },
  { name: "haskell", lexer: pygments("haskell"), special: /(?:--|\{-) ?[|^*$]|\{-#/ },
  { name: "kotlin", lexer: pygments("kotlin"), special: SLASHES },
  { name: "less", lexer: less, special: /\/\*[*!]|\/\/\/|stylelint-/ },
  { name: "lisp", lexer: pygments("common-lisp") },
  { name: "matlab", lexer: pygments("matlab"), special: /^\s*function\b|%[%#]/ },
  { name: "nix", lexer: pygments("nix") },
  { name: "objc", lexer: pygments("objective-c"), special: SLASHES },
  { name: "objcpp", lexer: pygments("objective-c++"), special: SLASHES },
  { name: "ocaml", lexer: pygments("ocaml"), special: /\(\*[*$]/ },
  { name: "pascal", lexer: pygments("delphi"), special: /\{\$|\/\/\// },
  { name: "perl", lexer: ppi, special: /no critic|ABSTRACT/ },
  { name: "prolog", lexer: pygments("prolog"), special: /%!|\/\*\*/ },
  { name: "pug", lexer: pug },
  { name: "r", lexer: pygments("r"), special: /#'/ },
  { name: "scheme", lexer: pygments("scheme"), special: /;@/ },
  { name: "scss", lexer: scss, special: /\/\*[*!]|\/\/\/|stylelint-|rtl:/ },
  {
    name: "tcl",
    lexer: pygments("tcl"),
    meaning: (tokens) => meaningOf(tokens).map((line) => line.replace(/ ?;$/, "")),
  },
  { name: "tex", lexer: pygments("tex"), special: /\S[ \t]*\0%\s*$/, meaning: meaningOfTex },
  { name: "vhdl", lexer: pygments("vhdl"), special: /--!|-- *(?:pragma|psl|synthesis)/i },
  { name: "vim", lexer: pygments("vim") },
  { name: "zsh", lexer: pygments("bash"), special: /\S\0|#(?:compdef|autoload|description)/, parser: zshFunction },
];
