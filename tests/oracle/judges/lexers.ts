// Lexers that the plugin does not use, as judges of what `strip` may delete.
import { fileURLToPath } from "node:url";
import { folderOf } from "../sources.ts";
import { run, unpackedPaths } from "./programs.ts";

export type Token = [kind: "code" | "comment" | "string" | "error", text: string];

/** The tokens of each text. Together they spell it. */
export type Lexer = (texts: string[]) => Promise<Token[][]>;

const HERE = fileURLToPath(new URL(".", import.meta.url));

export function pygments(name: string): Lexer {
  return async (texts) => {
    const folder = `${await folderOf("python3-pygments")}/usr/lib/python3/dist-packages`;
    return JSON.parse(await run("python3", ["-B", `${HERE}tokens.py`, folder, name], JSON.stringify(texts)));
  };
}

export function rouge(name: string): Lexer {
  return async (texts) => {
    const own = `${await folderOf("ruby-rouge")}/usr/share/rubygems-integration/all/gems/rouge-3.30.0/lib`;
    const folders = [own, ...["usr/lib/ruby/[0-9]*", "usr/lib/*/ruby/[0-9]*"].flatMap(unpackedPaths)];
    const flags = ["--disable-gems", "-W0", "-Eutf-8", ...folders.map((folder) => `-I${folder}`)];
    return JSON.parse(await run("ruby", [...flags, `${HERE}tokens.rb`, name], JSON.stringify(texts)));
  };
}

export const ppi: Lexer = async (texts) => {
  const patterns = ["usr/share/perl5", "usr/share/perl/5.*.*", "usr/lib/*/perl/5.*.*", "usr/lib/*/perl5/5.*"];
  const folders = patterns.flatMap(unpackedPaths).map((folder) => `-I${folder}`);
  return JSON.parse(await run("perl", [...folders, `${HERE}tokens.pl`], JSON.stringify(texts)));
};

/** Fish's own parser, which prints the place and the type of each token. */
export const fish: Lexer = async (texts) => {
  const lists = [];
  for (const text of texts) {
    const characters = [...text];
    const rows = (await run("fish_indent", ["--pygments"], text)).trim().split("\n").map((row) => row.split(","));
    lists.push(rows.map(([start, end, type = ""]): Token => {
      const kind = { comment: "comment", quote: "string", error: "error" }[type] ?? "code";
      return [kind, characters.slice(Number(start), Number(end)).join("")];
    }));
  }
  return lists;
};

/** What zsh prints of a text once it has parsed it as a function's body. Throws if it does not parse. */
export function zshFunction(text: string): Promise<string> {
  return run("zsh", ["-f", "-c", 'IFS= read -rd "" body; eval "f() { $body\n}" && typeset -f f'], text);
}
