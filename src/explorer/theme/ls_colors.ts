import type { ColourSet } from "./colour_set.ts";

/** What GNU `ls` uses for a key that the variable leaves out. */
const DEFAULTS = {
  di: "01;34",
  ln: "01;36",
  pi: "33",
  so: "01;35",
  bd: "01;33",
  cd: "01;33",
  ex: "01;32",
  su: "37;41",
  sg: "30;43",
  st: "37;44",
  ow: "34;42",
  tw: "30;42",
};

/** `key=code`, up to a colon. A backslash makes the next character plain. */
const RULE = /((?:\\.|[^\\:=])+)=([^:]*)/gs;

function unescaped(key: string): string {
  return key.replace(/\\(?:([0-7]{1,3})|(.))/gs, (_, octal?: string, character: string = "") => {
    if (octal) return String.fromCharCode(parseInt(octal, 8));
    return character === "_" ? " " : character;
  });
}

/** Reads the `LS_COLORS` variable, and skips whatever in it is malformed. */
export function parseLsColors(text: string): ColourSet {
  const kinds: Record<string, string> = { ...DEFAULTS };
  const endings: { ending: string; lower: string; code: string }[] = [];
  for (const [, key = "", code = ""] of text.matchAll(RULE)) {
    const ending = unescaped(key.slice(1));
    if (key.startsWith("*")) endings.push({ ending, lower: ending.toLowerCase(), code });
    else kinds[key] = code;
  }
  return {
    kinds,
    // The last rule wins. Case matters only between rules that differ in nothing else.
    ofFile(name) {
      const lowerName = name.toLowerCase();
      const last = endings.findLast(({ lower }) => lowerName.endsWith(lower));
      const exact = last && endings.findLast(({ ending, lower }) => lower === last.lower && name.endsWith(ending));
      return (exact ?? last)?.code;
    },
  };
}
