import assert from "node:assert/strict";
import { permissionsOf, shortSize } from "../../src/explorer/details/inode.ts";
import { longListing } from "../../src/explorer/details/long_listing.ts";
import { mediaTypes } from "../../src/explorer/details/media.ts";
import { openWithSystem } from "../../src/explorer/details/opener.ts";
import { preview } from "../../src/explorer/details/preview.ts";
import { printable } from "../../src/explorer/details/printable.ts";
import { Yard } from "./git_yard.ts";

async function output(program, ...args) {
  return new TextDecoder().decode((await new Deno.Command(program, { args }).output()).stdout).trim();
}

Deno.test("what cannot be shown is spelled as Vim spells it", () => {
  assert.equal(printable("a\n\t\0\x7f\x9b\u202e\udcff é📁"), "a^J^I^@^?<9b><202e><ff> é📁");
});

Deno.test("modes and sizes read as in ls -lh", () => {
  assert.deepEqual([0o644, 0o4755, 0o2640, 0o1777, 0o1770].map(permissionsOf), [
    "rw-r--r--",
    "rwsr-xr-x",
    "rw-r-S---",
    "rwxrwxrwt",
    "rwxrwx--T",
  ]);
  const sizes = [0, 1023, 1024, 1025, 10_239, 10_241, 2 ** 20 - 1, 5 * 2 ** 30];
  assert.deepEqual(sizes.map(shortSize), ["0", "1023", "1.0K", "1.1K", "10K", "11K", "1.0M", "5.0G"]);
});

Deno.test("the long listing names the mode, owner, size, time and target", async () => {
  await using yard = await Yard.make();
  const file = yard.path("a\nb");
  await Deno.writeFile(file, new Uint8Array(1500));
  await Deno.chmod(file, 0o640);
  await Deno.utime(file, 0, new Date(2021, 1, 3, 4, 5));
  await Deno.symlink("nowhere", yard.path("link"));
  const owners = (await output("ls", "-l", file)).split(/ +/).slice(2, 4).join(" ");
  assert.equal(await longListing(file, "%Y-%m-%d %H:%M"), `-rw-r----- ${owners} 1.5K 2021-02-03 04:05 a^Jb`);
  assert.match(await longListing(file, "%e %b%n100%%"), / 3 Feb\^J100% a\^Jb$/);
  assert.match(await longListing(yard.path("link"), "%Y"), /^l.* link -> nowhere$/);
  assert.match(await longListing(yard.folder, "%Y"), /^drwx.*\/$/);
  await assert.rejects(longListing(yard.path("gone"), ""), { message: "cannot read gone: no such file or directory" });
});

const bytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

for (
  const [name, content, lines, isText] of [
    ["stops at the wanted line", "1\n2\n3\n4\n", ["1", "2", "3"], true],
    ["drops carriage returns and a byte order mark", "\xef\xbb\xbfa\r\n\tb\r\n", ["a", "\tb"], true],
    ["spells out an escape", "\x1b[31m", ["^[[31m"], true],
    ["reads Latin-1", "caf\xe9", ["café"], true],
    ["reads UTF-16", "\xff\xfea\0\n\0b\0", ["a", "b"], true],
    ["cuts a long line, and is not misled by a cut character", `a${"\xc3\xa9".repeat(40_000)}`, [
      `a${"é".repeat(499)}`,
    ], true],
    ["says that a file is empty", "", ["An empty file"], false],
    ["dumps a binary file", "\x89PNG\0\x01\x02\x03z", [
      "A binary file of 9 bytes",
      "89 50 4e 47 00 01 02 03  .PNG....",
      "7a                       z",
    ], false],
  ]
) {
  Deno.test(`a preview ${name}`, async () => {
    await using yard = await Yard.make();
    await Deno.writeFile(yard.path("file"), bytes(content));
    assert.deepEqual(await preview(yard.path("file"), 3), { lines, isText });
  });
}

Deno.test("a preview describes what it cannot or must not read whole", async () => {
  await using yard = await Yard.make();
  await yard.write({ huge: "", "folder/a\nb": "", "folder/z/file": "" });
  await Deno.truncate(yard.path("huge"), 8 * 2 ** 30);
  await output("mkfifo", yard.path("pipe"));
  await Deno.symlink("loop", yard.path("loop"));
  const linesOf = async (path) => (await preview(path, 2)).lines;
  assert.equal((await linesOf(yard.path("huge")))[0], "A binary file of 8.0G");
  assert.deepEqual(await linesOf(yard.path("folder")), ["z/", "a^Jb"]);
  assert.deepEqual(await linesOf(yard.path("pipe")), ["A named pipe"]);
  assert.deepEqual(await linesOf("/dev/zero"), ["A character device"]);
  assert.deepEqual(await linesOf(yard.path("loop")), ["Cannot be read: too many levels of symbolic links"]);
});

Deno.test("media is known by its extension, unless that is allowed", () => {
  const typeOf = mediaTypes({ warn: ["audio", "font", "image", "video"], allow_exts: [".ts", ".SVG"] });
  assert.deepEqual(["a.PNG", "a.b.mp3", "a.woff2", "a.mp4", "a.wav"].map(typeOf), [
    "image/png",
    "audio/mpeg",
    "font/woff2",
    "video/mp4",
    "audio/wav",
  ]);
  assert.deepEqual(["a.ts", "a.mts", "a.svg", "png", ".png", "a.pdf", "a.png.txt", "a."].filter(typeOf), []);
  assert.equal(mediaTypes({ warn: ["application/pdf"], allow_exts: [] })("a.pdf"), "application/pdf");
});

Deno.test("the opener gets the path as one argument, and its failure is reported", async () => {
  await using yard = await Yard.make();
  const path = yard.path("a b; $(c) '%#\n");
  for (const [name, wanted] of [["xdg-open", [path]], ["gio", ["open", path]]]) {
    const opener = await yard.program(name, 'printf "%s\\0" "$@" > "$0.log"');
    await openWithSystem(opener, path);
    assert.deepEqual((await Deno.readTextFile(`${opener}.log`)).split("\0").slice(0, -1), wanted);
  }
  await assert.rejects(openWithSystem(await yard.program("failing", "exit 3"), path), /failing could not.* 3$/);
  await assert.rejects(openWithSystem(yard.path("gone"), path), /gone does not run/);
  await assert.rejects(openWithSystem(undefined, path), /install xdg-utils/);
});
