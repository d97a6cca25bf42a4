// Which language server hears of which change.
import { relative } from "node:path";
import type { FileChange } from "../../hooks/api.ts";
import type { Fields } from "../../rpc/fields.ts";
import type { Tree } from "../tree.ts";

/** The protocol's word for each action. It has none for a change of mode. */
const VERBS: Record<FileChange["action"], string | undefined> = {
  create: "Create",
  copy: "Create",
  link: "Create",
  restore: "Create",
  move: "Rename",
  trash: "Delete",
  delete: "Delete",
  chmod: undefined,
};

/** One request or notification. */
interface Notice {
  readonly client: number;
  readonly method: string;
  readonly files: readonly { readonly path: string; readonly to?: string }[];
}

/** What to send about changes that are about to happen, or just have, to the servers whose filters ask for it. */
export async function noticesFor(tense: "will" | "did", changes: readonly FileChange[], tree: Tree): Promise<Notice[]> {
  const notices: Notice[] = [];
  for (const interest of (await tree.call("interests", {})).maps("interests")) {
    const method = interest.string("method");
    const concerned = changes.filter(({ action }) => method === `workspace/${tense}${VERBS[action]}Files`);
    if (concerned.length === 0) continue;
    const root = interest.optionalString("root");
    const filters = await Promise.all(interest.maps("filters").map((filter) => matcherOf(filter, root)));
    const files = concerned
      .map(({ action, path, to, isFolder }) =>
        action === "copy" ? { path: to ?? path, isFolder } : { path, to, isFolder }
      )
      .filter(({ path, isFolder }) => filters.some((matches) => matches(path, isFolder)));
    if (files.length > 0) notices.push({ client: interest.count("client"), method, files });
  }
  return notices;
}

async function matcherOf(filter: Fields, root = "/"): Promise<(path: string, isFolder: boolean) => boolean> {
  const { default: picomatch } = await import("picomatch");
  const pattern = filter.map("pattern");
  const kind = pattern.optionalString("matches");
  const isForFiles = (filter.optionalString("scheme") ?? "file") === "file";
  const nocase = pattern.has("options") && pattern.map("options").flag("ignoreCase");
  const matches = picomatch(pattern.string("glob"), {
    dot: true,
    nocase,
    posix: true,
    noextglob: true,
    nonegate: true,
  });
  return (path, isFolder) => {
    const isOfKind = kind === undefined || kind === (isFolder ? "folder" : "file");
    // Some servers write their globs from the workspace's root.
    return isForFiles && isOfKind && (matches(path) || matches(relative(root, path)));
  };
}
