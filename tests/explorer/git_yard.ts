// A temporary folder in which to make repositories and track them.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { GitStatus } from "../../src/explorer/git/status.ts";
import { GitTracker } from "../../src/explorer/git/tracker.ts";
import { eventually } from "../support/editor.ts";

const decoder = new TextDecoder();

const GIT = decoder.decode(new Deno.Command("sh", { args: ["-c", "command -v git"] }).outputSync().stdout)
  .trim();

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class Yard {
  status = GitStatus.NONE;
  failures = [];
  #trackers = [];

  static async make() {
    const yard = new Yard();
    yard.folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "sotto-" }));
    const isolated = `HOME='${yard.folder}' XDG_CONFIG_HOME= GIT_CONFIG_NOSYSTEM=1`;
    yard.gitProgram = await yard.program("git", `${isolated} exec '${GIT}' "$@"`);
    return yard;
  }

  path(relative) {
    return `${this.folder}/${relative}`;
  }

  async write(files) {
    for (const [name, text] of Object.entries(files)) {
      await Deno.mkdir(dirname(this.path(name)), { recursive: true });
      await Deno.writeTextFile(this.path(name), text);
    }
  }

  /** Writes a shell script, and gives its path. */
  async program(name, script) {
    await Deno.writeTextFile(this.path(name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return this.path(name);
  }

  async git(folder, ...args) {
    const settings = ["user.name=test", "user.email=test@example.com", "protocol.file.allow=always"];
    const { success, stderr } = await new Deno.Command(GIT, {
      args: [...settings.flatMap((setting) => ["-c", setting]), ...args],
      cwd: this.path(folder),
      clearEnv: true,
      env: { HOME: this.folder, PATH: Deno.env.get("PATH"), GIT_CONFIG_NOSYSTEM: "1" },
    }).output();
    assert(success, decoder.decode(stderr));
  }

  /** Makes a repository with the files committed. */
  async repository(folder, files) {
    await this.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])));
    await this.git(folder, "init");
    await this.git(folder, "add", ".");
    await this.git(folder, "commit", "-m", "first");
  }

  async submodule(folder, origin, path) {
    await this.git(folder, "submodule", "add", this.path(origin), path);
    await this.git(folder, "submodule", "update", "--init", "--recursive");
    await this.git(folder, "commit", "-m", "submodule");
  }

  track(folders, options = {}) {
    const { program, limitSeconds } = { program: this.gitProgram, ...options };
    const listener = { changed: (status) => this.status = status, failed: (message) => this.failures.push(message) };
    const tracker = new GitTracker(program, listener, limitSeconds);
    tracker.show(folders.map((folder) => this.path(folder)));
    this.#trackers.push(tracker);
    return tracker;
  }

  /** Waits until these paths have these marks. */
  async shows(wanted) {
    const marks = () => Object.fromEntries(Object.keys(wanted).map((key) => [key, this.status.markOf(this.path(key))]));
    await eventually("the marks are right", () => isDeepStrictEqual(marks(), wanted)).catch(() => {});
    assert.deepEqual(marks(), wanted, this.failures[0]);
  }

  async [Symbol.asyncDispose]() {
    for (const tracker of this.#trackers) tracker.stop();
    await Deno.remove(this.folder, { recursive: true });
  }
}
