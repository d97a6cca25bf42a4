import { parse as parseSql } from "libpg-query";
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { essence } from "./essence.ts";
import { run, unpackedPaths } from "./programs.ts";

const TOKEN = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|\S/g;

/** The tokens that the compiler is handed, and the macros that the text defines. */
export async function c(text: string, path: string): Promise<unknown> {
  const system = ["usr/lib/*/tcc/include", "usr/include", "usr/include/*-linux-gnu*"].flatMap(unpackedPaths);
  const project = [
    dirname(path),
    path.replace(/(?<=libsodium\/)crypto_.*/, "include/sodium"),
    `${dirname(path)}/../lib`,
  ];
  const options = ["-nostdinc", "-w", "-D__LINE__=0", ...[...project, ...system].map((folder) => `-I${folder}`)];
  // tcc unlinks its output before writing it, so that must be a file of our own.
  const object = await Deno.makeTempFile();
  await run("tcc", [...options, "-c", "-o", object, "-"], text).finally(() => rmSync(object, { force: true }));
  const expanded = await run("tcc", [...options, "-E", "-dD", "-P", "-"], text);
  return expanded.replace(/^#.*/gm, "$& ;end").match(TOKEN).join(" ");
}

const SQL_PLACES = /location$|^stmt_len$|list_(?:start|end)$/;

export async function postgres(text: string): Promise<unknown> {
  // psql would fill in a variable that names the schema.
  return essence(await parseSql(text.replace(/(?<!:):(?=[A-Z_]+\b)/g, "")), (node) => {
    return Object.fromEntries(Object.entries(node).filter(([key]) => !SQL_PLACES.test(key)));
  });
}
