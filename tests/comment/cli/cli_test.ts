// The command as a user has it: installed outside the checkout.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ROOT } from "../../support/editor.ts";

async function run(program, args, { input = "", ...options } = {}) {
  const process = new Deno.Command(program, { args, ...options, stdin: "piped", stdout: "piped", stderr: "piped" })
    .spawn();
  const writer = process.stdin.getWriter();
  const writing = writer.write(Buffer.from(input)).then(() => writer.close()).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([process.output(), writing]);
  return { code, out: Buffer.from(stdout), err: Buffer.from(stderr).toString() };
}

const utf16le = (text) => Buffer.from(text, "utf16le");
const utf16be = (text) => utf16le(text).swap16();
const latin1 = (text) => Buffer.from(text, "latin1");

Deno.test("the sotto command", async (test) => {
  const folder = await Deno.makeTempDir({ prefix: "sotto é " });
  const installed = await run(`${ROOT}/scripts/install-cli`, [`${folder}/prefix`]);
  assert.equal(installed.code, 0, installed.err);
  const sotto = (line, input) =>
    run(`${folder}/prefix/bin/sotto`, line.split(" ").filter(Boolean), { input, cwd: folder });

  async function prints(line, input, want) {
    const { code, out, err } = await sotto(line, input);
    assert.deepEqual({ code, err, out: out.toString("latin1") }, {
      code: 0,
      err: "",
      out: Buffer.from(want).toString("latin1"),
    });
  }

  await test.step("actions, styles and ranges", async () => {
    await prints("toggle -f sh", "a\nb\n", "# a\n# b\n");
    await prints("toggle --filetype=py --lines 2", "a\nb\nc\n", "a\n# b\nc\n");
    await prints("uncomment -f c --lines 2: -", "// a\n// b\nc\n", "// a\nb\nc\n");
    await prints("invert -f c --lines :2", "// a\nb\nc\n", "a\n// b\nc\n");
    await prints("duplicate -f lua --no-padding", "a", "--a\na");
    await prints("comment -f sh --count 2 --col 1 --skip-empty", " a\n\n", "##  a\n\n");
    await prints("comment --as html", "a\n", "<!-- a -->\n");
    await prints("toggle -f sh --style header", "値\n", "######\n# 値 #\n######\n");
    await prints("toggle -f sh", "", "");
  });

  await test.step("strip, and several files, each written once and in its own markers", async () => {
    await prints("strip -f c", "// a\r\nb; // c\r\n", "b;\r\n");
    await prints("strip -f sh --lines 2", "# a\n# b", "# a");
    await Deno.writeTextFile(`${folder}/one.lua`, "a\n");
    await Deno.writeTextFile(`${folder}/two.sh`, "b\n");
    const { code, err } = await sotto("toggle --write one.lua missing.c two.sh ./one.lua");
    assert.deepEqual([code, err], [1, "sotto: missing.c: No such file or directory\n"]);
    assert.equal(await Deno.readTextFile(`${folder}/one.lua`), "-- a\n");
    assert.equal(await Deno.readTextFile(`${folder}/two.sh`), "# b\n");
  });

  await test.step("strip has its second reader, and says what it kept", async () => {
    const { code, out, err } = await sotto("strip -f matlab", "% a\nb('%d') % c\nd('%e')\nf % g\n");
    assert.deepEqual([code, out.toString()], [0, "b('%d') % c\nd('%e')\nf\n"]);
    assert.equal(err, "sotto: kept 2 comments in doubt; the first is on line 1\n");
  });

  await test.step("--check and --diff show what --write would do, and write nothing", async () => {
    await Deno.writeTextFile(`${folder}/noted.sh`, "# a\nb # c\n");
    await Deno.writeTextFile(`${folder}/bare.sh`, "b\n");
    const outcome = async (line, input) => {
      const { code, out, err } = await sotto(line, input);
      return [code, out.toString(), err];
    };
    const diff = "--- noted.sh\n+++ noted.sh\n@@ -1,2 +1,1 @@\n-# a\n-b # c\n+b\n";
    assert.deepEqual(await outcome("strip --check bare.sh noted.sh"), [1, "noted.sh\n", ""]);
    assert.deepEqual(await outcome("strip --check bare.sh"), [0, "", ""]);
    assert.deepEqual(await outcome("strip --check -f sh", "# a\n"), [1, "standard input\n", ""]);
    assert.deepEqual(await outcome("strip --diff bare.sh noted.sh"), [0, diff, ""]);
    assert.deepEqual(await outcome("strip --diff --check noted.sh bare.sh"), [1, diff, ""]);
    assert.equal(await Deno.readTextFile(`${folder}/noted.sh`), "# a\nb # c\n");
  });

  await test.step("the filetype comes from the name or the shebang, and syntax applies", async () => {
    await Deno.writeTextFile(`${folder}/a.tsx`, "x = <p>\n  a\n</p>;\n");
    await prints("toggle --lines 2:2 a.tsx", "", "x = <p>\n  {/* a */}\n</p>;\n");
    await prints("toggle --lines 2", "#!/usr/bin/env lua\na\n", "#!/usr/bin/env lua\n-- a\n");
    await prints("toggle -f c -s block -l 2", "a; /* b\nc */\n", "a; b\nc\n");
  });

  await test.step("line ends, marks and encodings come out as they went in", async () => {
    const plain = (text) => text;
    for (
      const [encode, before, after] of [
        [plain, "a\r\nb\r\n", "/*\r\n * a\r\n * b\r\n */\r\n"],
        [plain, "a\r\nb\n", "/*\r\n * a\r\n * b\n */\n"],
        [plain, "a\rb\r", "/*\r * a\r * b\r */\r"],
        [plain, "a\r\nb", "/*\r\n * a\r\n * b\r\n */"],
        [plain, "\ufeffé\n", "\ufeff/*\n * é\n */\n"],
        [latin1, "é\xff\n", "/*\n * é\xff\n */\n"],
        [utf16le, "\ufeff値\ud800\r\n", "\ufeff/*\r\n * 値\ud800\r\n */\r\n"],
        [utf16be, "\ufeff値\n", "\ufeff/*\n * 値\n */\n"],
        [utf16le, "abc\n", "/*\n * abc\n */\n"],
      ]
    ) {
      await prints("toggle -f c --style boxed", encode(before), encode(after));
      await prints("toggle -f c --style boxed", encode(after), encode(before));
    }
  });

  await test.step("--write replaces the file behind a link, keeps its mode and leaves nothing else", async () => {
    await Deno.mkdir(`${folder}/own`);
    const path = `${folder}/own/run.sh`;
    await Deno.writeTextFile(path, "a\n");
    await Deno.chmod(path, 0o751);
    await Deno.symlink(path, `${folder}/link.sh`);
    const before = await Deno.stat(path);
    await prints("toggle --write link.sh", "", "");
    const after = await Deno.stat(path);
    assert.equal(await Deno.readTextFile(path), "# a\n");
    assert.equal(after.mode, before.mode);
    assert.notEqual(after.ino, before.ino);
    assert.ok((await Deno.lstat(`${folder}/link.sh`)).isSymlink);
    assert.equal([...Deno.readDirSync(`${folder}/own`)].length, 1);
  });

  await test.step("/dev/stdin is standard input", async () => {
    await prints("toggle -f sh /dev/stdin", "a\n", "# a\n");
    await prints("toggle -f sh /dev/fd/0", "a\n", "# a\n");
  });

  await test.step({
    name: "--write keeps the group where it cannot keep the owner",
    ignore: Deno.uid() !== 0,
    async fn() {
      const [user, group, otherGroup] = [54321, 54322, 54323];
      const path = `${folder}/shared/a.sh`;
      await Deno.chmod(folder, 0o755);
      await Deno.mkdir(`${folder}/shared`);
      // New files in this folder get its group, as they would get the user's first group elsewhere.
      await Deno.chown(`${folder}/shared`, 0, otherGroup);
      await run("chmod", ["2777", `${folder}/shared`]);
      await Deno.writeTextFile(path, "a\n");
      await Deno.chown(path, 0, group);
      await Deno.chmod(path, 0o664);
      const { err } = await run(`${folder}/prefix/bin/sotto`, ["toggle", "-w", path], {
        uid: user,
        gid: group,
        cwd: folder,
      });
      const { uid, gid } = await Deno.stat(path);
      assert.deepEqual([err, await Deno.readTextFile(path), uid, gid], ["", "# a\n", user, group]);
    },
  });

  await test.step("the user's environment has no effect on it", async () => {
    await Deno.writeTextFile(`${folder}/.npmrc`, "registry=http://127.0.0.1:1/\n@other:registry=no URL\n");
    for (
      const env of [{ HOME: folder }, { NODE_OPTIONS: "--require /no/such.js" }, { DENO_V8_FLAGS: "--no-such" }, {
        PATH: ".",
      }]
    ) {
      const { out, err } = await run(`${folder}/prefix/bin/sotto`, ["toggle", "-f", "c", "-s", "block", "-l", "2"], {
        input: "/* a\nb */",
        env,
      });
      assert.deepEqual([out.toString(), err], ["a\nb", ""], JSON.stringify(env));
    }
  });

  await test.step("a failure is one line that names the cause, and an exit status", async () => {
    for (
      const [line, input, status, cause] of [
        ["", "", 2, /an action is missing/],
        ["togle", "", 2, /the action must be one of/],
        ["toggle --lnes 1", "", 2, /--lnes/],
        ["toggle --lines", "", 2, /--lines/],
        ["toggle --lines 3:1", "", 2, /--lines must be FIRST:LAST/],
        ["toggle -f c --lines 1 -l 2", "a\nb\n", 2, /--lines takes one range, but "2" is a second/],
        ["toggle -f c --write /dev/stdin", "a\n", 2, /--write needs a FILE/],
        ...(Deno.build.os === "linux" ? [["toggle -f c /proc/self/environ", "", 1, /redirect it with </]] : []),
        ["toggle --style bold", "", 2, /style must be one of/],
        ["toggle --count x", "", 2, /count must be a whole number/],
        ["toggle --write", "", 2, /--write needs a FILE/],
        ["toggle a b", "", 2, /only one file/],
        ["strip --check --write a.c", "", 2, /--check writes nothing/],
        ["strip -dw a.c", "", 2, /--diff writes nothing/],
        ["strip --diff a.c -", "", 2, /standard input cannot be one of several/],
        ["toggle missing.c", "", 1, /missing\.c: No such file/],
        ["toggle own", "", 1, /own: Is a directory/],
        ["toggle", "a\n", 1, /filetype cannot be told/],
        ["toggle -f nosuch", "a\n", 1, /unknown filetype "nosuch"/],
        ["toggle -f c --lines 2", "a\n", 1, /whose last line is 1/],
        ["toggle -f c", "\x7fELF\0\0\0\x01 and so on", 1, /binary file/],
        ["toggle -f html --lines 2", "<a\n  b\n>", 1, /start tag.*--as/],
      ]
    ) {
      const { code, out, err } = await sotto(line, input);
      assert.deepEqual([code, out.length], [status, 0], line);
      assert.match(err, /^sotto: [^\n]*\n$/);
      assert.match(err, cause);
    }
  });

  await test.step("--help and --version", async () => {
    assert.match((await sotto("--help")).out.toString(), /^Usage: sotto toggle\|/);
    assert.match((await sotto("--version")).out.toString(), /^sotto \d+\.\d+\.\d+\n$/);
  });
  await Deno.remove(folder, { recursive: true });
});
