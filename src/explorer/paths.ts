// Absolute paths with no trailing slash. `node:path` would load Deno's Node layer, which slows the start.

/** What the paths in a folder start with. */
export function prefixOf(folder: string): string {
  return folder === "/" ? folder : `${folder}/`;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(1, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1) || path;
}

/** Whether a path is the folder or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(prefixOf(folder));
}

/** The folders above a path, nearest first. */
export function ancestorsOf(path: string): string[] {
  const ancestors: string[] = [];
  for (let below = path; below.length > 1;) {
    below = parentOf(below);
    ancestors.push(below);
  }
  return ancestors;
}

/** The folders from a path's parent up to the root, both included. Empty unless the path lies below the root. */
export function foldersBetween(path: string, root: string): string[] {
  return ancestorsOf(path).filter((folder) => isWithin(folder, root));
}

/** The folder that an entry stands for: itself, or the one that holds it. */
export function folderOf({ path, isFolder }: { readonly path: string; readonly isFolder: boolean }): string {
  return isFolder ? path : parentOf(path);
}
