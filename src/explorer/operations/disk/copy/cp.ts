// Copying by the system's `cp`, which keeps what Deno cannot see: extended attributes, ACLs and nanoseconds.
import { decode } from "../../../../rpc/bytes.ts";
import { CLASH, Obstacle } from "../../plan/obstacle.ts";
import type { Progress } from "../progress.ts";
import type { Work } from "../work.ts";

const NEWLINE = 10;

/** How `cp` starts a complaint about something other than content, and what that is. Empty where `mv` goes on too. */
const COMPLAINTS: readonly (readonly [RegExp, string])[] = [
  [/^(setting|getting|listing) attribute/, "extended attributes"],
  // Where a disk merely refuses the mode, the reason is another.
  [/^preserving permissions .*: Operation not supported$/, "ACL"],
  [/^(preserving|setting|failed to preserve|can't preserve|cannot create hard link|chmod|chown|utime|chflags)/, ""],
  [/^(cannot stat|cannot open|cannot access|\/).*: No such file or directory$/, ""],
];

/** What a `cp` keeps. BSD's keeps all that it can, and BusyBox's only what Deno could keep too. */
type Kind = "gnu" | "bsd" | "basic";

const kinds = new Map<string, Promise<Kind>>();

function start(cp: string, args: string[]): Deno.ChildProcess {
  const options = { args, clearEnv: true, env: { LC_ALL: "C", PATH: Deno.env.get("PATH") ?? "" } };
  return new Deno.Command(cp, { ...options, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
}

async function findKind(cp: string): Promise<Kind> {
  if (Deno.build.os !== "linux") return "bsd";
  const { success, stdout } = await start(cp, ["--help"]).output();
  return success && decode(stdout).includes("xattr") ? "gnu" : "basic";
}

export function kindOf(cp: string): Promise<Kind> {
  const kind = kinds.get(cp) ?? findKind(cp);
  kinds.set(cp, kind);
  return kind;
}

/** `cp -v` prints a line for each entry. Gives its complaints, without its name. */
async function run(cp: string, args: string[], progress: Progress): Promise<string[]> {
  const child = start(cp, args);
  const unlisten = progress.onStop(() => Promise.try(() => child.kill("SIGKILL")).catch(() => {}));
  const complaints = new Response(child.stderr).bytes();
  for await (const chunk of child.stdout) progress.done += chunk.filter((byte) => byte === NEWLINE).length;
  const { success, code, signal } = await child.status;
  unlisten();
  const lines = decode(await complaints).split("\n").filter(Boolean).map((line) => line.replace(/^.*?cp: /, ""));
  progress.throwIfStopped();
  return signal || (!success && lines.length === 0) ? [`cp ended with ${signal ?? `status ${code}`}`] : lines;
}

/** The original that a complaint is about, as far as its quoting lets that be read. */
function culpritOf(complaint: string, top: string, draft: string): string {
  const side = [draft, top].find((path) => complaint.includes(path));
  return top + (side ? complaint.slice(complaint.indexOf(side) + side.length).split(/'|: /, 1)[0] : "");
}

/**
 * Copies all that is at `top`, and tells the first thing besides content that could not be kept. An entry that vanished
 * meanwhile, or is a second name of a file on a disk without hard links, may be missing from the copy.
 */
export async function copyWithCp(cp: string, top: string, draft: string, work: Work): Promise<Obstacle | undefined> {
  // Without this, `cp -a` drops extended attributes in silence.
  const insisting = await kindOf(cp) === "gnu" ? ["--preserve=xattr"] : [];
  let loss: Obstacle | undefined;
  for (const complaint of await run(cp, ["-av", ...insisting, "--", top, draft], work.progress)) {
    const path = culpritOf(complaint, top, draft);
    const lost = COMPLAINTS.find(([pattern]) => pattern.test(complaint))?.[1];
    const reason = complaint.replace(/.*: /, "").toLowerCase();
    if (lost === undefined) throw new Obstacle(path, reason === "file exists" ? CLASH : `failed: ${reason}`);
    if (lost) loss ??= new Obstacle(path, `would lose its ${lost} on that disk`);
  }
  return loss;
}

/** Makes another FIFO, socket or device, which Deno cannot. False if that is not possible either. */
export async function copySpecial(path: string, to: string, { system: { cp }, progress }: Work): Promise<boolean> {
  return cp !== undefined && (await run(cp, ["-RPp", "--", path, to], progress)).length === 0;
}
