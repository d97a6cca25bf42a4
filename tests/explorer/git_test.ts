// The git tracker, against real repositories.
import assert from "node:assert/strict";
import { GitStatus } from "../../src/explorer/git/status.ts";
import { repositoryTop } from "../../src/explorer/git/top.ts";
import { eventually, isAlive } from "../support/editor.ts";
import { pause, Yard } from "./git_yard.ts";

function test(name, body) {
  Deno.test(`git: ${name}`, async () => {
    await using yard = await Yard.make();
    await body(yard);
  });
}

test("marks roll up to folders, and reach into an untracked one", async (yard) => {
  await yard.repository("r", { "a/b/edited": "1", "a/staged": "1", "a/gone": "1", "from/moved": "move me", same: "1" });
  await yard.write({ "r/a/b/edited": "22", "r/a/staged": "22", "r/new/deep/file": "" });
  await yard.git("r", "add", "a/staged");
  await yard.git("r", "mv", "from/moved", "moved");
  await Deno.remove(yard.path("r/a/gone"));
  yard.track(["r"]);
  await yard.shows({
    "r/a/b/edited": " M",
    "r/a/b": " M",
    "r/a/staged": "M ",
    "r/a": "MMD",
    "r/moved": "R ",
    "r/from": "R ",
    "r/new/deep/file": "??",
    "r/same": undefined,
    "r": "RMMD?",
  });
});

test("what is ignored has no mark, and neither has anything in it", async (yard) => {
  await yard.repository("r", { ".gitignore": "build/\n*.log\n" });
  await yard.write({ "r/build/x/y": "", "r/new/a.log": "", "r/new/a.txt": "", "r/builder": "" });
  yard.track(["r"]);
  await yard.shows({ "r/new/a.txt": "??", "r/new/a.log": undefined, "r/build": undefined });
  const paths = ["r", "r/build", "r/build/x/y", "r/builder", "r/new", "r/new/a.log"];
  assert.deepEqual(paths.filter((path) => yard.status.isIgnored(yard.path(path))), [
    "r/build",
    "r/build/x/y",
    "r/new/a.log",
  ]);
});

test("odd names keep their marks", async (yard) => {
  const names = ["a b", "-x", "q\"'", "new\nline", "tab\t", "é☃", "a -> b", "*", "\\", "?? z"];
  await yard.repository("o d\nd", Object.fromEntries(names.map((name) => [name, "1"])));
  await yard.write(Object.fromEntries(names.map((name) => [`o d\nd/${name}`, "22"])));
  yard.track(["o d\nd"]);
  await yard.shows(Object.fromEntries(names.map((name) => [`o d\nd/${name}`, " M"])));
});

test("a name that is not UTF-8 is not taken for another", async (yard) => {
  await yard.repository("r", { "a\ufffd": "1" });
  await new Deno.Command("sh", { args: ["-c", `touch "$(printf 'a\\377')"`], cwd: yard.path("r") }).output();
  yard.track(["r"]);
  await yard.shows({ "r/a\udcff": "??" });
  await yard.shows({ "r/a\ufffd": undefined });
});

test("a closed submodule rolls up, also from a submodule of its own", async (yard) => {
  await yard.repository("leaf", { file: "1", same: "1" });
  await yard.repository("middle", { file: "1" });
  await yard.submodule("middle", "leaf", "leaf");
  await yard.repository("r", { file: "1" });
  await yard.submodule("r", "middle", "lib/mid dle");
  await yard.write({ "r/lib/mid dle/leaf/file": "22" });
  yard.track(["r"]);
  await yard.shows({ "r/lib/mid dle/leaf/file": " M", "r/lib/mid dle/leaf/same": undefined, "r/lib": " M" });
  await yard.git("r/lib/mid dle/leaf", "add", ".");
  await yard.shows({ "r/lib/mid dle/leaf/file": "M ", "r": "M " });
  await yard.git("r/lib/mid dle/leaf", "commit", "-m", "second");
  await yard.shows({ "r/lib/mid dle/leaf/file": undefined, "r/lib/mid dle/leaf": " M", "r": " M" });
});

test("a nested repository speaks for its own files", async (yard) => {
  await yard.repository("r", { file: "1" });
  await yard.repository("r/inner", { edited: "1", same: "1" });
  await yard.write({ "r/inner/edited": "22" });
  const tracker = yard.track(["r", "r/inner"]);
  await yard.shows({ "r/inner/edited": " M", "r/inner/same": undefined, "r/inner": " M?" });
  tracker.show([yard.path("r")]);
  await yard.shows({ "r/inner": "??" });
});

test("a folder of repositories, a root inside one and a root behind a link all have marks", async (yard) => {
  await yard.repository("all/r", { "sub/file": "1" });
  await yard.write({ "all/r/sub/file": "22" });
  await Deno.symlink("all/r/sub", yard.path("link"));
  const tracker = yard.track(["all", "all/r"]);
  await yard.shows({ "all": " M", "all/r/sub": " M" });
  tracker.show([yard.path("link")]);
  await yard.shows({ "link": " M", "link/file": " M" });
  assert.equal(await repositoryTop(yard.path("link/file")), yard.path("all/r"));
  await Deno.symlink("all", yard.path("alias"));
  assert.equal(await repositoryTop(yard.path("alias/r/sub")), yard.path("alias/r"));
  assert.equal(await repositoryTop(yard.path("all")), undefined);
});

for (const folder of ["r", "worktree"]) {
  test(`an add, a commit, a reset and a checkout made outside show by themselves (${folder})`, async (yard) => {
    await yard.repository("r", { file: "1" });
    await yard.git("r", "worktree", "add", "-b", "topic/x", "../worktree");
    const file = `${folder}/file`;
    await yard.write({ [file]: "22" });
    yard.track([folder]);
    await yard.shows({ [file]: " M" });
    for (
      const [command, mark] of [
        ["add file", "M "],
        ["commit -m second", undefined],
        ["update-ref HEAD HEAD~", "M "],
        ["checkout HEAD file", undefined],
      ]
    ) {
      await yard.git(folder, ...command.split(" "));
      await yard.shows({ [file]: mark });
    }
  });
}

test("a repository that is made or removed while shown gains and loses its marks", async (yard) => {
  await yard.write({ "r/file": "" });
  const tracker = yard.track(["r"]);
  await pause(100);
  await yard.git("r", "init");
  tracker.touched(yard.path("r/.git"));
  await yard.shows({ "r/file": "??" });
  await Deno.remove(yard.path("r/.git"), { recursive: true });
  await yard.shows({ "r/file": undefined });
  assert.deepEqual(yard.failures, []);
});

test("a burst of events is one run, and nothing runs at rest, for ignored files or after a stop", async (yard) => {
  await yard.repository("r", { file: "1", ".gitignore": "*.log" });
  await yard.git("r", "update-index", "--split-index");
  await yard.write({ "r/file": "22", "r/a.log": "" });
  const logged = await yard.program("logged", `echo "$*" >> "$0.log"; exec '${yard.gitProgram}' "$@"`);
  const runs = () => Deno.readTextFileSync(`${logged}.log`).match(/ status /g).length;
  const tracker = yard.track(["r"], { program: logged });
  await yard.shows({ "r/file": " M" });
  await yard.write({ "r/new": "" });
  for (let count = 0; count < 1000; count++) tracker.touched(yard.path("r/new"));
  await yard.shows({ "r/new": "??" });
  tracker.touched(yard.path("r/a.log"));
  await pause(400);
  tracker.stop();
  await yard.git("r", "add", ".");
  await pause(200);
  assert.equal(runs(), 2);
});

test("the index is never written, though git would refresh it", async (yard) => {
  await yard.repository("r", { touched: "1" });
  await Deno.utime(yard.path("r/touched"), 1, 1);
  await yard.write({ "r/new": "" });
  const index = () => Deno.readFileSync(yard.path("r/.git/index"));
  const before = index();
  yard.track(["r"]);
  await yard.shows({ "r/new": "??" });
  assert.deepEqual(index(), before);
  await yard.git("r", "status");
  assert.notDeepEqual(index(), before);
});

for (const key of ["core.fsmonitor", "filter.a.b.clean", "filter.a.b.process"]) {
  for (const folder of ["r", "r/sub"]) {
    test(`the program in ${key} of ${folder} does not run`, async (yard) => {
      const files = { touched: "1", ".gitattributes": "touched filter=a.b" };
      await yard.repository("origin", files);
      await yard.repository("r", files);
      await yard.submodule("r", "origin", "sub");
      const program = await yard.program("program", 'touch "$0.ran"; exit 1');
      await yard.git(folder, "config", key, program);
      await Deno.utime(yard.path(`${folder}/touched`), 1, 1);
      await yard.write({ "r/sub/new": "" });
      const tracker = yard.track(["r"]);
      await yard.shows({ "r/sub/new": "??", [`${folder}/touched`]: undefined });
      tracker.stop();
      assert.throws(() => Deno.statSync(`${program}.ran`));
      await yard.git("r", "status").catch(() => {});
      assert(Deno.statSync(`${program}.ran`).isFile, "a plain git status runs it");
    });
  }
}

test("the user's own filter runs, until the repository gives it an extension", async (yard) => {
  await yard.write({ ".gitconfig": '[filter "lfs"]\nclean = tr a-z A-Z\n' });
  await yard.repository("r", { touched: "abc", ".gitattributes": "touched filter=lfs" });
  await Deno.utime(yard.path("r/touched"), 1, 1);
  await yard.write({ "r/new": "" });
  yard.track(["r"]);
  await yard.shows({ "r/new": "??", "r/touched": undefined });
  await yard.git("r", "config", "lfs.extension.x.clean", "cat");
  await yard.shows({ "r/touched": " M" });
});

test("a filter that cannot be switched off is refused", async (yard) => {
  await yard.repository("r", { file: "1" });
  await yard.git("r", "config", "filter.a=b.clean", "cat");
  yard.track(["r"]);
  await eventually("it says so", () => yard.failures.length > 0);
  assert.match(yard.failures[0], /its filter "a=b" cannot be switched off/);
});

test("a missing git and a broken repository are each reported once", async (yard) => {
  await yard.repository("r", { file: "1" });
  await yard.write({ "r/.git/index": "garbage" });
  const trackers = [yard.track(["r"], { program: undefined }), yard.track(["r"])];
  await eventually("both say so", () => yard.failures.length === 2);
  for (const tracker of trackers) tracker.refresh();
  await pause(300);
  assert.match(yard.failures.toSorted().join("\n"), /^git gave no marks: .*index.*\ngit is not on PATH.*$/);
  assert.equal(yard.status, GitStatus.NONE);
});

test("a slow git is killed by a stop, and given up at the time limit", async (yard) => {
  await yard.repository("r", { file: "1" });
  const slow = await yard.program("slow", 'echo $$ > "$0.pid"; exec sleep 100');
  const tracker = yard.track(["r"], { program: slow });
  const pid = await eventually("it runs", () => Deno.readTextFile(`${slow}.pid`).then(Number, () => false));
  tracker.stop();
  await eventually("it is killed", () => !isAlive(pid));
  assert.deepEqual(yard.failures, []);
  yard.track(["r"], { program: slow, limitSeconds: 0.1 });
  await eventually("it is given up", () => yard.failures.length > 0);
  assert.match(yard.failures[0], /it took over 0.1 s/);
});
