import { dirname } from "node:path";
import { essence, type Fields } from "./essence.ts";
import { run } from "./programs.ts";

/** Bash says whether a script parses. It shows no tree, so that is shfmt's. */
export async function shell(text: string): Promise<unknown> {
  await run("bash", ["-O", "extglob", "-n"], text);
  const tree = JSON.parse(await run("shfmt", ["--to-json", "--language-dialect", "bash"], text));
  return essence(tree, (node) => {
    if (isPlace(node) || expandsToNothing(node)) return undefined;
    // Whether a command ends with a semicolon or with its line is layout.
    return {
      ...node,
      Comments: undefined,
      Last: undefined,
      CondLast: undefined,
      ThenLast: undefined,
      DoLast: undefined,
    };
  });
}

function isPlace(node: Fields): boolean {
  return "Offset" in node;
}

/** A word that only substitutes an empty command is no argument. As a whole command, or a pattern, it still counts. */
function expandsToNothing({ Parts }: Fields): boolean {
  return Parts?.every(({ Type, Stmts }) => Type === "CmdSubst" && !Stmts) ?? false;
}

/** Make may run nothing: its shell is `true`, and whatever is missing is taken as made. */
const DRY = ["-f", "-", "-nrRBk", "SHELL=/bin/true", "MAKE=make", "--eval=.DEFAULT: ;"];
const SHOW_VARIABLES =
  "\n\n$(foreach v,$(sort $(.VARIABLES)),$(if $(filter file override,$(origin $v)),$(info = $v $(strip $($v)))))\n";

/** The values of the variables, the rules, and the commands that all targets would run. */
export async function make(source: string, path: string): Promise<unknown> {
  // Automake's conditions are all taken to hold.
  const text = source.replace(/^if !?(?=\w+$)/gm, "ifndef ");
  const folder = dirname(path);
  const database = await run("make", [...DRY, "-p", ".nothing"], text + SHOW_VARIABLES, folder);
  const variables = database.match(/^= (?!MAKEFILE_LIST).*/gm);
  const files = database.slice(database.indexOf("\n# Implicit Rules"));
  // Make keeps its input in a temporary file, and lists that too.
  const rules = files.match(/(?<!\\\n)^(?![#\t]|\/tmp\/)[^\n=]+:[^\n=]*$/gm).sort();
  const targets = rules.map((rule) => rule.split(":")[0]).filter((target) => !/^\.|%/.test(target));
  const commands = await run("make", [...DRY, ".nothing", ...targets], text, folder);
  return [variables, rules, await shell(commands.replace(/^(?:make|ld-linux\S*): .*/gm, ""))];
}
