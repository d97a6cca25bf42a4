import { Refusal } from "../../refusal.ts";
import { encode as encodeBytes } from "../../rpc/bytes.ts";
import { revise } from "../edit_text.ts";
import { type Command, parseCommand, USAGE } from "./arguments.ts";
import { unifiedDiff } from "./diff.ts";
import { decodeFile } from "./encoding.ts";
import { replaceFile } from "./replace.ts";

const VERSION = "0.1.0";

function complain(message: string): void {
  console.error("sotto: %s", message);
}

async function print(output: Uint8Array | string): Promise<void> {
  const bytes = typeof output === "string" ? new TextEncoder().encode(output) : output;
  try {
    for (let sent = 0; sent < bytes.length;) sent += await Deno.stdout.write(bytes.subarray(sent));
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

async function read(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined) return await new Response(Deno.stdin.readable).bytes();
  try {
    return await Deno.readFile(file);
  } catch (error) {
    const isSpecialFile = error instanceof Deno.errors.NotCapable && error.message.includes("--allow-all");
    throw isSpecialFile ? new Refusal("a special file cannot be opened by name; redirect it with <") : error;
  }
}

type Edit = Command & { kind: "edit" };

/** False if `--check` finds a change. */
async function filter(file: string | undefined, { write, check, diff, options }: Edit): Promise<boolean> {
  const { text, encode } = decodeFile(await read(file));
  const name = file ?? "standard input";
  const prefix = write || check || diff ? `${name}: ` : "";
  const warn = (message: string) => complain(prefix + message.replace(/^this buffer/, "this text"));
  const revision = await revise(text, { ...options, filename: file, warn });
  const result = revision.after.join("");
  if (diff) await print(encodeBytes(unifiedDiff(name, revision)));
  else if (check) await print(result === text ? "" : `${name}\n`);
  else if (!write || file === undefined) await print(encode(result));
  else if (result !== text) await replaceFile(file, encode(result));
  return !check || result === text;
}

/** Also false, once the cause is printed, if the input cannot be handled. */
async function attempt(file: string | undefined, command: Edit): Promise<boolean> {
  try {
    return await filter(file, command);
  } catch (error) {
    const isSystemError = error instanceof Error && ("code" in error || error instanceof Deno.errors.NotCapable);
    if (!(error instanceof Refusal || isSystemError)) throw error;
    const cause = error.message.replace(/ \(os error.*/s, "").replace(/`?:Sotto toggle as=([\w…]*)`?/, "--as $1");
    complain(`${file ?? "standard input"}: ${cause}`);
    return false;
  }
}

/** Each file once, whatever it is called, since a second toggle would undo the first. */
async function distinct(files: readonly string[]): Promise<string[]> {
  const byTarget = new Map<string, string>();
  for (const file of files) {
    const target = await Deno.realPath(file).catch(() => file);
    if (!byTarget.has(target)) byTarget.set(target, file);
  }
  return [...byTarget.values()];
}

/** Runs the command line, and returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  let command: Command;
  try {
    command = parseCommand(args);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    complain(`${error.message}; see sotto --help`);
    return 2;
  }
  if (command.kind !== "edit") {
    await print(command.kind === "help" ? USAGE : `sotto ${VERSION}\n`);
    return 0;
  }
  let status = 0;
  for (const file of command.files.length > 0 ? await distinct(command.files) : [undefined]) {
    if (!await attempt(file, command)) status = 1;
  }
  return status;
}
