// What the journal's pages hold. tests/explorer/operations/journal/ keeps a sample of each version.
import type { FileOperation } from "../../../hooks/api.ts";
import {
  type Check,
  isFlag,
  isIndex,
  isNumber,
  isPath,
  isText,
  listOf,
  maybe,
  shape,
  union,
} from "../../system/shapes.ts";
import type { Line } from "../disk/ledger.ts";
import type { Step } from "../plan/step.ts";
import { type Edits, readEdits } from "../servers/edits.ts";
import { WORDS } from "../wording.ts";
import type { Reversal } from "./history.ts";

export const VERSION = 1;

/** The first line of the page of a running operation. Its steps' lines follow. */
export interface Heading {
  /** Whose history it belongs to. Another editor that tidies up gives the page its own name. */
  readonly editor: string;
  readonly operation: FileOperation;
  readonly title: string;
  /** For an undo or a redo, the id of the reversal that it takes. */
  readonly from?: string;
  readonly plan: readonly Step[];
  /** Those that language servers want made after the steps. */
  readonly edits?: Edits;
}

/** A folder in which a delete has put things aside, and the time at which it goes. */
export interface Aside {
  readonly folder: string;
  readonly until: number;
}

const fingerprint = shape({ inode: isNumber, born: isNumber, size: isNumber, modified: isNumber });
const endWithMode = shape({ 0: (end) => isText(end) && /^(\/(?!\.\.?(\/|$))[^/]+)*$/.test(`${end}`), 1: isIndex });
const stepWith = (fields: Record<string, Check>) =>
  shape({ path: isPath, isFolder: maybe(isFlag), file: maybe(fingerprint), ...fields });
const step = union("action", {
  create: stepWith({ content: maybe(isText) }),
  link: stepWith({ target: isText }),
  copy: stepWith({ to: isPath }),
  move: stepWith({ to: isPath, modes: maybe(listOf(endWithMode)) }),
  chmod: stepWith({ mode: isIndex, previous: isIndex }),
  trash: stepWith({}),
  delete: stepWith({ aside: maybe(isPath) }),
  restore: stepWith({ trashed: shape({ path: isPath, record: maybe(isPath), isAside: maybe(isFlag) }) }),
  scaffold: stepWith({}),
  prune: stepWith({}),
});

/** What these name is removed without a question, so it must have a name that only we give. */
const ours = (ending: string): Check => (value) =>
  isPath(value) && /\/\.sotto-[\w-]+\.(\w+)$/.exec(`${value}`)?.[1] === ending;

const note = union("kind", {
  begun: shape({ inverse: maybe(step) }),
  draft: shape({ path: ours("part") }),
  naming: shape({ path: isPath, to: isPath, file: fingerprint }),
  leaving: shape({ path: isPath, from: isPath, copy: isPath }),
  taken: shape({ inverse: maybe(step) }),
  dropped: shape({}),
});

const version: Check = (value) => value === VERSION;
const operation: Check = (value) => typeof value === "string" && Object.hasOwn(WORDS, value);

const edits = maybe((value) => readEdits(value) !== undefined);

function reader<Value>(check: Check): (json: string) => Value | undefined {
  return (json) => {
    try {
      const value: unknown = JSON.parse(json);
      return check(value) ? value as Value : undefined;
    } catch {
      return undefined;
    }
  };
}

export const readHeading = reader<Heading>(
  shape({ version, editor: isText, operation, title: isText, from: maybe(isText), plan: listOf(step), edits }),
);
export const readLine = reader<Line>(shape({ index: isIndex, isBack: maybe(isFlag), note }));
export const readAside = reader<Aside>(shape({ version, folder: ours("deleted"), until: isNumber }));
export const readReversal = reader<Reversal>(shape({
  version,
  id: (value) => typeof value === "string" && /^[\w-]+$/.test(value),
  title: isText,
  time: isNumber,
  steps: listOf(step),
  edits,
}));
