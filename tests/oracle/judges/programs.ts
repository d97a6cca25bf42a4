// The judges that are programs, from the system's packages.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** Programs can be unpacked only where there is apt. */
export const HAS_APT = spawnSync("apt-get", ["--version"]).status === 0;

let tree: { root: string; loader: string; libraries: string } | undefined;

function unpackedTree() {
  if (tree) return tree;
  const { status, stdout, stderr } = spawnSync(`${HERE}programs.sh`, { encoding: "utf8" });
  assert.equal(status, 0, `the judges could not be unpacked: ${stderr}`);
  const [root, loader, libraries] = stdout.trim().split("\n");
  return tree = { root, loader, libraries };
}

const matches = new Map<string, string[]>();

/** What matches a pattern among the unpacked packages, whose paths hold versions and the machine's architecture. */
export function unpackedPaths(pattern: string): string[] {
  const { root } = unpackedTree();
  if (!matches.has(pattern)) matches.set(pattern, globSync(pattern, { cwd: root }).map((path) => `${root}/${path}`));
  return matches.get(pattern);
}

function command(program: string, args: string[], options: Deno.CommandOptions): Deno.Command {
  const { loader, libraries } = unpackedTree();
  const [path] = unpackedPaths(`{usr/bin,bin}/${program}`);
  const streams = { stdin: "piped", stdout: "piped", stderr: "null" } as const;
  return new Deno.Command(loader, {
    args: ["--library-path", libraries, path, ...args],
    clearEnv: true,
    ...streams,
    ...options,
  });
}

/** A program's output for `input`. Throws if it fails. */
export async function run(program: string, args: string[], input: string, cwd?: string): Promise<string> {
  const child = command(program, args, { cwd }).spawn();
  // A program that rejects its input may stop reading it.
  const writing = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout }] = await Promise.all([child.output(), writing]);
  if (!success) throw new Error(`${program} rejects the text`);
  return new TextDecoder().decode(stdout);
}

const INTERPRETERS = {
  python: () =>
    command("python3", ["-B", `${HERE}parse.py`], {
      env: { PYTHONHOME: unpackedPaths("usr")[0], PYTHONPATH: unpackedPaths("usr/lib/python3/dist-packages")[0] },
      stderr: "inherit",
    }),
  ruby: () => {
    const folders = ["usr/lib/ruby/[0-9]*", "usr/lib/*/ruby/[0-9]*", "usr/share/rubygems-integration/all/gems/*/lib"];
    const env = { RUBYLIB: folders.flatMap(unpackedPaths).join(":"), LANG: "C.UTF-8" };
    return command("ruby", ["--disable-gems", "-W0", "-Eutf-8", `${HERE}parse.rb`], { env, stderr: "inherit" });
  },
  php: () => {
    const [tokenizer] = unpackedPaths("usr/lib/php/*/tokenizer.so");
    const program = basename(unpackedPaths("usr/bin/php[0-9]*")[0]);
    return command(program, ["-n", "-d", `extension=${tokenizer}`, `${HERE}parse.php`], { stderr: "inherit" });
  },
};

/** An interpreter is slow to start, so one is kept. It reads a line of JSON, and answers with one. */
export class Interpreter {
  #child;
  #writer;
  #reader;

  constructor(name: keyof typeof INTERPRETERS) {
    this.#child = INTERPRETERS[name]().spawn();
    this.#writer = this.#child.stdin.getWriter();
    this.#reader = this.#child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  }

  /** The tree of a text. Throws if the parser rejects it. */
  async parse(language: string, text: string): Promise<unknown> {
    await this.#writer.write(new TextEncoder().encode(JSON.stringify([language, text]) + "\n"));
    let reply = "";
    while (!reply.endsWith("\n")) {
      const { done, value } = await this.#reader.read();
      assert.ok(!done, `the judge of ${language} has ended`);
      reply += value;
    }
    const tree = JSON.parse(reply);
    if (tree === null) throw new Error(`${language} rejects the text`);
    return tree;
  }

  async close(): Promise<void> {
    await this.#writer.close();
    await Promise.all([this.#reader.cancel(), this.#child.status]);
  }
}
