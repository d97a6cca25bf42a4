import { Refusal } from "../../refusal.ts";
import { edit } from "../edit_text.ts";
import { type Command, parseCommand, USAGE } from "./arguments.ts";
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

async function filter({ file, write, options }: Command & { kind: "edit" }): Promise<void> {
  const { text, encode } = decodeFile(await read(file));
  const result = await edit(text, { ...options, warn: complain });
  if (!write || file === undefined) await print(encode(result));
  else if (result !== text) await replaceFile(file, encode(result));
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
  try {
    await filter(command);
    return 0;
  } catch (error) {
    const isSystemError = error instanceof Error && ("code" in error || error instanceof Deno.errors.NotCapable);
    if (!(error instanceof Refusal || isSystemError)) throw error;
    const cause = error.message.replace(/ \(os error.*/s, "").replace(/`?:Sotto toggle as=([\w…]*)`?/, "--as $1");
    complain(`${command.file ?? "standard input"}: ${cause}`);
    return 1;
  }
}
