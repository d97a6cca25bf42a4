// Other people's programs that the operations are tested against, installed into the tools cache on first use.
import { ROOT } from "../../support/editor.ts";

/** Runs a line of bash that can use the functions of scripts/toolchain.sh, and gives what it prints. */
function toolchain(line) {
  const args = ["-c", `set -e; . "$1/scripts/toolchain.sh"; ${line}`, "bash", ROOT];
  const { success, stdout, stderr } = new Deno.Command("bash", { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim();
}

export const HAS_APT = toolchain("has apt-get && echo yes || true") === "yes";

/** The command line of one of trash-cli's programs, on the Python that came with it. */
export function trashCli(program) {
  const [folder, loader, libraries] = toolchain(`dir=$tools/trash-cli
    [ -e "$dir/.done" ] || { unpack "$dir" own trash-cli; touch "$dir/.done"; }
    echo "$dir"; loader "$dir"; libraries "$dir"`).split("\n");
  const python = [loader, "--library-path", libraries, `${folder}/usr/bin/python3`];
  return ["env", `PYTHONHOME=${folder}/usr`, "PYTHONUTF8=1", ...python, `${folder}/usr/bin/${program}`];
}

/** The command line of the language server, and the TypeScript that it should use. */
export function typescriptServer() {
  const install = (name, version) => toolchain(`npm_tool ${name}-${version} ${name}@${version}`);
  return {
    command: [
      `${install("typescript-language-server", "5.3.0")}/node_modules/.bin/typescript-language-server`,
      "--stdio",
    ],
    tsserver: `${install("typescript", "5.8.3")}/node_modules/typescript/lib/tsserver.js`,
  };
}
