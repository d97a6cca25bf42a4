// The folders to list. Each is a git repository with everything committed, kept between runs since it is slow to make.
import { dirname } from "node:path";
import { DATA_HOME } from "../../support/editor.ts";

const EXTENSIONS = ["ts", "lua", "md", "json", "c", "py", "png", "txt"];

function fileName(index) {
  return `file_${Math.imul(index, 0x9e3779b1) >>> 0}.${EXTENSIONS[index % EXTENSIONS.length]}`;
}

async function repository(name, paths) {
  const folder = `${dirname(DATA_HOME)}/bench/${name}`;
  if (await Deno.stat(folder).catch(() => false)) return folder;
  const unfinished = `${folder}.unfinished`;
  for (const path of paths()) {
    Deno.mkdirSync(dirname(`${unfinished}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${unfinished}/${path}`, "");
  }
  const author = ["-c", "user.name=bench", "-c", "user.email=bench@example.com"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "--quiet", "--allow-empty", "-m", "all"]]) {
    const { success, stderr } = await new Deno.Command("git", { args, cwd: unfinished }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
  }
  await Deno.rename(unfinished, folder);
  return folder;
}

const names = (length) => Array.from({ length }, (_, index) => fileName(index));

export const SMALL = 10;

/** So many entries: files, and first among them one folder of `SMALL` files. */
export function flatFolder(entries) {
  return repository(`flat-${entries}`, () => [...names(entries - 1), ...names(SMALL).map((name) => `a/${name}`)]);
}

/** So many folders, with `SMALL` files in each. */
export function project(folders) {
  const paths = () => names(folders * SMALL).map((name, index) => `folder_${index % folders}/${name}`);
  return repository(`project-${folders}`, paths);
}
