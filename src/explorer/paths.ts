// The explorer's one spelling of a path: absolute, with forward slashes, no `.` or `..`, and no slash at its end unless
// it is a volume such as `/`, `C:/` or `//server/share/`. With one there, Deno would act on a link's target.
// `node:path` would load Deno's Node layer, which slows the start.

const VOLUME = /^(?:\/\/[^/]+\/[^/]+|[A-Z]:)?\//;

/** Empty for a relative path. */
export function volumeOf(path: string): string {
  return path[0] === "/" && path[1] !== "/" ? "/" : VOLUME.exec(path)?.[0] ?? "";
}

export function isVolume(path: string): boolean {
  return path.endsWith("/");
}

/** Whether a text from outside, such as one that was stored, is in our spelling. */
export function isInOurSpelling(text: string): boolean {
  const volume = volumeOf(text);
  return volume !== "" && (text === volume || !isVolume(text));
}

/** What the paths in a folder start with. */
export function prefixOf(folder: string): string {
  return isVolume(folder) ? folder : `${folder}/`;
}

/** The names may hold slashes, but no `.` or `..`. */
export function join(folder: string, ...names: readonly string[]): string {
  return prefixOf(folder) + names.join("/");
}

/** A volume is its own parent. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(volumeOf(path).length, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1) || path;
}

/** The path of another name in the same folder. */
export function beside(path: string, name: string): string {
  return join(parentOf(path), name);
}

/** A name before and from its last dot, unless that starts it. */
export function splitExtension(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf(".");
  return dot > 0 ? [name.slice(0, dot), name.slice(dot)] : [name, ""];
}

/** Whether a path is the folder or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(prefixOf(folder));
}

/** The folders above a path, nearest first. */
export function ancestorsOf(path: string): string[] {
  const ancestors: string[] = [];
  for (let below = path, above = parentOf(path); above !== below; above = parentOf(above)) {
    ancestors.push(below = above);
  }
  return ancestors;
}

/** A path, then each folder above it. */
export function lineage(path: string): string[] {
  return [path, ...ancestorsOf(path)];
}

/** The folders from a path's parent up to the root, both included. Empty unless the path lies below the root. */
export function foldersBetween(path: string, root: string): string[] {
  return ancestorsOf(path).filter((folder) => isWithin(folder, root));
}

/** The folder that an entry stands for: itself, or the one that holds it. */
export function folderOf({ path, isFolder }: { readonly path: string; readonly isFolder: boolean }): string {
  return isFolder ? path : parentOf(path);
}

/** The way from a folder to a path, with `..` where it must. To another volume it is the whole path. */
export function relative(folder: string, path: string): string {
  const above = lineage(folder);
  const ups = above.findIndex((each) => isWithin(path, each));
  const shared = above[ups];
  if (shared === undefined) return path;
  return [...Array(ups).fill(".."), path.slice(prefixOf(shared).length)].filter(Boolean).join("/");
}

/** Where a path at or below a folder is, once that folder is somewhere else. */
export function rebased(path: string, folder: string, to: string): string {
  return path === folder ? to : join(to, path.slice(prefixOf(folder).length));
}

/** What a text means in a folder, if a person typed it or a file holds it. The folder tells whose rules apply. */
export function resolve(folder: string, text: string): string {
  const isWindows = volumeOf(folder) !== "/";
  const spelled = isWindows ? fromWindows(text) : text;
  const own = isWindows ? volumeOf(spelled) : spelled.startsWith("/") ? "/" : "";
  let path = own === "/" ? volumeOf(folder) : own || folder;
  for (const name of spelled.slice(own.length).split("/")) {
    if (name === "..") path = parentOf(path);
    else if (name !== "" && name !== ".") path = join(path, name);
  }
  return path;
}

/** Whether a text that is typed in a folder names a folder itself. */
export function endsInSlash(text: string, folder: string): boolean {
  return (volumeOf(folder) === "/" ? text : fromWindows(text)).endsWith("/");
}

/** A path that Deno, git or the environment gives. They all take our spelling as it is. */
export function fromSystem(path: string, os: string = Deno.build.os): string {
  const spelled = os === "windows" ? fromWindows(path) : path;
  const volume = os === "windows" ? volumeOf(spelled) : spelled.startsWith("/") ? "/" : "";
  return volume === "" ? spelled : resolve(volume, spelled);
}

/** The path with no link in it. */
export async function withoutLinks(path: string): Promise<string> {
  return fromSystem(await Deno.realPath(path));
}

export function withoutLinksSync(path: string): string {
  return fromSystem(Deno.realPathSync(path));
}

function fromWindows(text: string): string {
  return text.replaceAll("\\", "/").replace(/^\/\/\?\/UNC\//, "//").replace(/^\/\/\?\//, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase()).replace(/^(\/\/[^/]+\/[^/]+|[A-Z]:)$/, "$1/");
}
