// A tree in an editor whose trash, like its home, lies in a temporary folder.
import assert from "node:assert/strict";
import { DATA_HOME, eventually, isAlive, NEOVIMS } from "../../support/editor.ts";
import { Explorer } from "../explorer.ts";
import { build, tableOf } from "./scratch.ts";

/** Whether a test may mount small disks that only its own editor sees. */
const CAN_MOUNT = Deno.build.os === "linux" &&
  new Deno.Command("sh", { args: ["-c", "unshare -rm mount -t tmpfs none /tmp && command -v setpriv"] }).outputSync()
    .success;

/**
 * `files` is a table for `build`. `disk` mounts a device of that size at `far`, or is a script that mounts something,
 * and takes from the editor the right of root to ignore permissions. The rest goes to `Explorer.open`.
 */
export async function openProject({ files = {}, disk, neovim = NEOVIMS.at(-1), prepare, ...options }) {
  const env = { ...options.env };
  const launcher = { ...neovim };
  const tree = await Explorer.open({
    ...options,
    neovim: launcher,
    env,
    async prepare(tree) {
      Deno.mkdirSync(`${DATA_HOME}/nvim`, { recursive: true });
      build(tree.home, { "data/nvim": `-> ${DATA_HOME}/nvim` });
      build(tree.root, files);
      env.XDG_DATA_HOME = `${tree.home}/data`;
      env.XDG_STATE_HOME = `${tree.home}/state`;
      if (disk) {
        const script = /^\w+$/.test(disk) ? `mkdir far; mount -t tmpfs -o size=${disk} none far` : disk;
        Object.assign(env, { REAL_NEOVIM: neovim.path, DISK: script });
        launcher.path = `${tree.home}/launch`;
        const inside = `eval "$DISK"; exec setpriv --bounding-set=-all "$REAL_NEOVIM" "$@"`;
        Deno.writeTextFileSync(launcher.path, `#!/bin/sh\nexec unshare -rm sh -ec '${inside}' sh "$@"\n`, {
          mode: 0o755,
        });
      }
      await prepare?.(tree, env);
    },
  });
  return Object.assign(tree, {
    /** Starts another editor in the same project and home, which takes the keys from now on. Gives the one before. */
    async anotherEditor() {
      const before = tree.editor;
      await tree.startEditor({ ...options, neovim: launcher, env });
      return before;
    },
    /** Quits, and waits until the daemon has ended too. */
    async quit() {
      const { pid } = await tree.status();
      await tree.answer(":qa!<CR>");
      await eventually("the editor has ended", () => !isAlive(pid) && !isAlive(tree.editor.pid));
      await tree.editor[Symbol.asyncDispose]();
    },
    async killDaemon() {
      const { pid } = await tree.status();
      Deno.kill(pid, "SIGKILL");
      await eventually("another has taken over", async () => {
        const status = await tree.status();
        return status.state === "running" && status.pid !== pid;
      });
    },
    journal: () => `${tree.home}/state/nvim/sotto/journal`,
    /** Waits until the project holds exactly these files. */
    holds: (table) => tree.until(() => tableOf(tree.root), table),
    trashed: () => tableOf(`${tree.home}/data/Trash/files`),
    /** Types without waiting, as a prompt that is open needs. */
    answer: (keys) => tree.editor.call("nvim_input", keys),
    /** Waits for the list that takes `y` or `n`. */
    asks: (lines) => tree.until(async () => (await tree.editor.lua(FLOAT)).join("\n"), lines.join?.("\n") ?? lines),
    /** Types keys on a row, and waits for a message. */
    async does(row, keys, message) {
      await tree.goTo(row, keys);
      await tree.says(message);
    },
    /** Types keys, waits for the list that they bring, and answers it. */
    async answers(keys, question, answer) {
      await tree.settled();
      await tree.answer(keys);
      await tree.asks(question);
      await tree.answer(answer);
      await tree.asks([]);
    },
    /** Runs a shell script where the editor's own disks can be seen. */
    async inside(script) {
      const [output, status] = await tree.editor.lua(
        "return { vim.fn.system({ 'sh', '-ec', ... }), vim.v.shell_error }",
        script,
      );
      assert.equal(status, 0, output);
      return output;
    },
    /** Runs Ex commands in the window beside the tree. */
    beside: (commands) => tree.editor.call("nvim_exec", `wincmd l\n${commands}\nwincmd t`, false),
  });
}

const FLOAT = `for _, window in ipairs(vim.api.nvim_list_wins()) do
  if vim.api.nvim_win_get_config(window).relative ~= '' then
    return vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  end
end
return {}`;

/** For behaviour that lies in the explorer's process, and so is the same in every Neovim. */
export function inOneProject(name, { ignore = false, ...options }, body) {
  Deno.test(name, { ignore: ignore || (Boolean(options.disk) && !CAN_MOUNT) }, async () => {
    await using tree = await openProject(options);
    await body(tree);
  });
}

export function inEachProject(name, options, body) {
  for (const neovim of NEOVIMS) inOneProject(`${name} (${neovim.version})`, { neovim, ...options }, body);
}
