import { nameOf, prefixOf } from "../paths.ts";
import { causeOf, permissionsOf, shortSize, typeOf } from "./inode.ts";
import { printable } from "./printable.ts";

/** Looks an id up in /etc/passwd or /etc/group. */
async function nameIn(table: string, id: number | null): Promise<string | undefined> {
  const text = await Deno.readTextFile(table).catch(() => "");
  return text.split("\n").map((line) => line.split(":")).find((fields) => fields[2] === String(id))?.[0];
}

/** On macOS and with a directory service, people are not in /etc/passwd. The user is known by their home. */
async function ownName(uid: number | null): Promise<string | undefined> {
  const home = await Deno.stat(Deno.env.get("HOME") ?? "").catch(() => undefined);
  return home?.uid === uid ? Deno.env.get("USER") : undefined;
}

/** An entry's line in `ls -lh`, without the count of links. `timeFormat` is that of `strftime`. */
export async function longListing(path: string, timeFormat: string): Promise<string> {
  const name = printable(nameOf(path));
  const info = await Deno.lstat(path).catch((error) => {
    throw new Error(`cannot read ${name}: ${causeOf(error)}`);
  });
  const { default: strftime } = await import("strftime");
  const fields = [
    typeOf(info).letter + permissionsOf(info.mode ?? 0),
    await nameIn("/etc/passwd", info.uid) ?? await ownName(info.uid) ?? info.uid,
    await nameIn("/etc/group", info.gid) ?? info.gid,
    shortSize(info.size),
    info.mtime ? strftime(timeFormat, info.mtime) : "?",
    info.isDirectory ? prefixOf(name) : name,
    ...info.isSymlink ? ["->", await Deno.readLink(path).catch(() => "?")] : [],
  ];
  return printable(fields.join(" "));
}
