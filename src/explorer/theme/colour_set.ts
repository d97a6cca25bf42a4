/** An entry, as far as its colour depends on it. */
export interface Named {
  readonly name: string;
  readonly kind: "file" | "folder" | "link" | "broken" | "fifo" | "socket" | "block" | "character";
  /** From `lstat`. */
  readonly mode?: number | null;
}

/** The colours of names, as terminal codes. */
export interface ColourSet {
  /** By the keys of `LS_COLORS`: `di` for a folder, `ex` for an executable, and so on. */
  readonly kinds: Readonly<Record<string, string>>;
  /** The 16 ANSI colours as `#rrggbb`, if the set does not take the terminal's. */
  readonly palette?: readonly string[];
  ofFile(name: string): string | undefined;
}

/** For each kind, the keys that may colour it. The first that applies wins. */
const KEYS: Record<Named["kind"], readonly { key: string; applies?: (mode: number) => boolean }[]> = {
  file: [
    { key: "su", applies: (mode) => (mode & 0o4000) !== 0 },
    { key: "sg", applies: (mode) => (mode & 0o2000) !== 0 },
    { key: "ex", applies: (mode) => (mode & 0o111) !== 0 },
  ],
  folder: [
    { key: "tw", applies: (mode) => (mode & 0o1002) === 0o1002 },
    { key: "ow", applies: (mode) => (mode & 0o2) !== 0 },
    { key: "st", applies: (mode) => (mode & 0o1000) !== 0 },
    { key: "di" },
  ],
  link: [{ key: "ln" }],
  broken: [{ key: "or" }, { key: "ln" }],
  fifo: [{ key: "pi" }],
  socket: [{ key: "so" }],
  block: [{ key: "bd" }],
  character: [{ key: "cd" }],
};

/** As in `ls`, a key that is switched off leaves the choice to the next, and so does `ln=target`. */
const DEFERS = /^(0*|target)$/;

/** The code that `ls` would choose. */
export function codeFor({ name, kind, mode }: Named, colours: ColourSet): string | undefined {
  for (const { key, applies } of KEYS[kind]) {
    const code = colours.kinds[key] ?? "";
    if (!DEFERS.test(code) && (applies?.(mode ?? 0) ?? true)) return code;
  }
  const goesByName = kind === "file" || kind === "link";
  return (goesByName ? colours.ofFile(name) ?? colours.kinds.fi : undefined) ?? colours.kinds.no;
}
