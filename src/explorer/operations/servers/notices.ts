// Which language server hears of which change.
import type { FileChange } from "../../../hooks/api.ts";
import type { Fields } from "../../../rpc/fields.ts";
import { relative, volumeOf } from "../../paths.ts";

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

const CAPABILITIES = ["willCreate", "didCreate", "willRename", "didRename", "willDelete", "didDelete"];

/** One request or notification. */
export interface Notice {
  readonly client: number;
  /** The server's. */
  readonly name: string;
  readonly method: string;
  /** As the server is told of them, to which a copy is a new file. */
  readonly files: readonly { readonly path: string; readonly to?: string }[];
}

/** What a server wants to hear through one method. */
export interface Interest extends Omit<Notice, "files"> {
  readonly root?: string;
  readonly filters: readonly Filter[];
}

interface Filter {
  readonly scheme: string;
  readonly glob: string;
  readonly kind?: string;
  readonly nocase: boolean;
}

/** A server names what it wants to hear at its start, and may register more later. */
export function interestsOf(reply: Fields): Interest[] {
  return reply.maps("servers").flatMap((server) => {
    const [declared, registered] = [server.map("declared"), server.maps("registered")];
    const facts = { client: server.count("id"), name: server.string("name"), root: server.optionalString("root") };
    return CAPABILITIES.flatMap((capability) => {
      const method = `workspace/${capability}Files`;
      const later = registered.filter((each) => each.string("method") === method);
      const filters = [
        ...filtersIn(declared, capability),
        ...later.flatMap((each) => filtersIn(each, "registerOptions")),
      ];
      return filters.length > 0 ? { ...facts, method, filters } : [];
    });
  });
}

/** Options that are absent or malformed ask for nothing. */
function filtersIn(holder: Fields, key: string): Filter[] {
  try {
    return holder.map(key).maps("filters").map((filter) => {
      const pattern = filter.map("pattern");
      return {
        scheme: filter.optionalString("scheme") ?? "file",
        glob: pattern.string("glob"),
        kind: pattern.optionalString("matches"),
        nocase: pattern.has("options") && pattern.map("options").flag("ignoreCase"),
      };
    });
  } catch {
    return [];
  }
}

/** What to send about changes that are about to happen, or just have, to the servers whose filters ask for it. */
export async function noticesFor(
  tense: "will" | "did",
  changes: readonly FileChange[],
  interests: readonly Interest[],
): Promise<Notice[]> {
  const notices: Notice[] = [];
  for (const { root, filters, ...server } of interests) {
    const concerned = changes.filter(({ action }) => server.method === `workspace/${tense}${VERBS[action]}Files`);
    if (concerned.length === 0) continue;
    const matchers = await Promise.all(filters.map((filter) => matcherOf(filter, root)));
    const files = concerned
      .map(({ action, path, to, isFolder }) =>
        action === "copy" ? { path: to ?? path, isFolder } : { path, to, isFolder }
      )
      .filter(({ path, isFolder }) => matchers.some((matches) => matches(path, isFolder)));
    if (files.length > 0) notices.push({ ...server, files });
  }
  return notices;
}

async function matcherOf(filter: Filter, root?: string): Promise<(path: string, isFolder: boolean) => boolean> {
  const { default: picomatch } = await import("picomatch");
  const { scheme, glob, kind, nocase } = filter;
  const matches = picomatch(glob, { dot: true, nocase, posix: true, noextglob: true, nonegate: true });
  return (path, isFolder) => {
    const isOfKind = kind === undefined || kind === (isFolder ? "folder" : "file");
    // Some servers write their globs from the workspace's root.
    return scheme === "file" && isOfKind && (matches(path) || matches(relative(root ?? volumeOf(path), path)));
  };
}
