// The colours and marks of one row.
import { printable } from "../details/printable.ts";
import { entryNamed } from "../listing/dir_entry.ts";
import { nameOf, parentOf } from "../paths.ts";
import { type Marks, marksAt } from "../state/marks.ts";
import { holdsSelected } from "../state/selection.ts";
import type { Entry, State } from "../state/state.ts";
import type { Named } from "../theme/colour_set.ts";
import type { Theme } from "../theme/theme.ts";

/** Virtual text, as Neovim takes it. */
type Chunk = readonly [text: string, group: string];

export interface Decoration {
  /** Stands in the indent, before the icon. */
  readonly sign?: Chunk;
  readonly iconGroup?: string;
  readonly nameGroup?: string;
  readonly isIgnored: boolean;
  readonly isSelected: boolean;
  readonly badges: readonly Chunk[];
  /** Where a link leads. */
  readonly target?: Chunk;
}

/** What a listing does not tell of an entry. */
export interface Inspection {
  readonly kind: Named["kind"];
  readonly mode?: number;
  /** The path with no link in it, by which the editor may know the file. */
  readonly real?: string;
  /** Of a link. */
  readonly target?: string;
  readonly isLoop?: boolean;
}

export interface Scene {
  readonly state: State;
  readonly theme: Theme;
  /** What the running operations say of themselves. */
  readonly progress: readonly string[];
  /** Whether a listing has been awaited for long enough to say so. */
  readonly isSlow: boolean;
}

const SEVERITIES = 4;

function chunk(text: string, group: string): Chunk {
  return [text, `SottoExplorer${group}`];
}

function diagnosticsBadge(counts: readonly number[]): Chunk[] {
  const numbers = counts
    .map((count, index) => ({ count, group: index < SEVERITIES ? `Diagnostic${index + 1}` : "DiagnosticUnknown" }))
    .filter(({ count }) => count > 0)
    .map(({ count, group }, index) => chunk(index === 0 ? `${count}` : ` ${count}`, group));
  return numbers.length > 0 ? [chunk("{", "DiagnosticContext"), ...numbers, chunk("}", "DiagnosticContext")] : [];
}

function markBadges(marks: Marks, { isFolder }: Entry, theme: Theme): Chunk[][] {
  return [
    marks.isUnsaved ? [chunk(theme.signs.unsaved, "Unsaved")] : [],
    diagnosticsBadge(marks.diagnostics),
    marks.letters ? [chunk(`<${[...marks.letters].sort().join("")}>`, isFolder ? "Marks" : "Bookmarks")] : [],
    marks.quickfix > 0 ? [chunk(`(${marks.quickfix})`, "Quickfix")] : [],
  ];
}

function targetOf({ kind, target, isLoop }: Inspection, { signs }: Theme): Chunk | undefined {
  if (target === undefined) return undefined;
  if (kind !== "broken") return chunk(`${signs.link} ${printable(target)}`, "LinkTarget");
  return chunk(`(${isLoop ? "loop" : "broken"}) ${signs.broken} ${printable(target)}`, "Problem");
}

function folderBadges({ state, progress, isSlow }: Scene, path: string): Chunk[][] {
  const listing = state.listings.get(path);
  const { mostEntries } = state.settings;
  const notes = listing?.isCut && listing.entries.length >= mostEntries ? [`cut short at ${mostEntries}`] : [];
  if (isSlow && !listing && (path === state.root || state.open.has(path))) notes.push("reading");
  if (path === state.root) {
    if (state.filter) notes.push(`filter: ${printable(state.filter.glob)}`);
    if (state.selection.size > 0) notes.push(`${state.selection.size} selected`);
    notes.push(...progress);
  }
  const problem = listing?.problem ? [chunk(`(${listing.problem})`, "Problem")] : [];
  return [problem, ...notes.map((note) => [chunk(`(${note})`, "Note")])];
}

function badgesOf(scene: Scene, entry: Entry, inspection: Inspection): Chunk[] {
  const { state, theme } = scene;
  const marks = marksAt(state.marks, entry.path) ?? marksAt(state.marks, inspection.real ?? entry.path);
  const gitMark = state.git.markOf(entry.path);
  const badges = [
    ...entry.isFolder ? folderBadges(scene, entry.path) : [],
    ...marks ? markBadges(marks, entry, theme) : [],
    gitMark ? [chunk(`[${gitMark}]`, "VersionControl")] : [],
  ];
  return badges.filter((badge) => badge.length > 0).flatMap((badge) => [chunk(" ", "Note"), ...badge]).slice(1);
}

function signOf({ state, theme }: Scene, path: string): Chunk | undefined {
  if (state.selection.has(path)) return chunk(theme.signs.selected, "Selected");
  if (holdsSelected(state, path)) return chunk(theme.signs.selected, "Note");
  return path === state.current ? chunk(theme.signs.current, "Current") : undefined;
}

function isIgnored(state: State, path: string): boolean {
  const siblings = state.listings.get(parentOf(path))?.entries ?? [];
  return state.git.isIgnored(path) || entryNamed(siblings, nameOf(path), state.settings.rules)?.isHidden === true;
}

function groupsOf({ state, theme }: Scene, entry: Entry, inspection: Inspection): [icon?: string, name?: string] {
  const name = nameOf(entry.path);
  if (entry.path === state.root) return ["SottoExplorerRoot", "SottoExplorerRoot"];
  if (isIgnored(state, entry.path)) return ["SottoExplorerIgnored", "SottoExplorerIgnored"];
  const nameGroup = theme.nameGroup({ name, kind: inspection.kind, mode: inspection.mode });
  return [entry.isFolder ? theme.nameGroup({ name, kind: "folder" }) : theme.iconGroup(name), nameGroup];
}

export function decorationOf(scene: Scene, entry: Entry, inspection: Inspection): Decoration {
  const [iconGroup, nameGroup] = groupsOf(scene, entry, inspection);
  return {
    sign: signOf(scene, entry.path),
    iconGroup,
    nameGroup,
    isIgnored: nameGroup === "SottoExplorerIgnored",
    isSelected: scene.state.selection.has(entry.path),
    badges: badgesOf(scene, entry, inspection),
    target: targetOf(inspection, scene.theme),
  };
}
