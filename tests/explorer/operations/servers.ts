// Starts language servers in a project's editor.
import { fileURLToPath } from "node:url";
import { typescriptServer } from "./tools.ts";

const START = `local config, file = ...
  config.root_dir = vim.fn.getcwd()
  config.on_init = function() ready = true end
  vim.lsp.buf_attach_client(vim.fn.bufnr(file), vim.lsp.start_client(config))
  assert(vim.wait(60000, function() return ready end))`;

/** Opens a file, and waits until the real server has read the project. */
export async function startTypescript(tree, file) {
  const { command, tsserver } = typescriptServer();
  await tree.beside(`edit ${file}`);
  const init_options = {
    tsserver: { path: tsserver, useSyntaxServer: "never" },
    disableAutomaticTypingAcquisition: true,
  };
  await tree.editor.lua(START, { name: "typescript", cmd: command, init_options }, file);
  await tree.editor.lua(
    `local buffer = vim.fn.bufnr(...)
    vim.lsp.buf_request_sync(buffer, 'textDocument/documentSymbol', { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, 60000)`,
    file,
  );
}

/** Opens `a.x`. Gives a function that tells what the server has heard. */
export async function startRecorder(tree, behaviour) {
  const server = fileURLToPath(new URL("./recording_server.ts", import.meta.url));
  const record = `${tree.home}/record`;
  Deno.writeTextFileSync(record, "");
  await tree.beside("edit a.x");
  const cmd = [Deno.execPath(), "run", "--no-config", "--allow-read", "--allow-write", server, record, behaviour];
  await tree.editor.lua(START, { name: "recorder", cmd }, "a.x");
  return () => Deno.readTextFileSync(record).replaceAll(`file://${tree.root}/`, "").split("\n").filter(Boolean);
}

/** Gives the recorder its answer. Each edit is a file's name, a line, two columns and the new text. */
export function script(tree, edits) {
  const changes = {};
  for (const [name, line, start, end, newText] of edits) {
    const range = { start: { line, character: start }, end: { line, character: end } };
    (changes[`file://${tree.path(name)}`] ??= []).push({ range, newText });
  }
  Deno.writeTextFileSync(`${tree.home}/record.json`, JSON.stringify({ changes }));
}
