// The Ex commands that take the rest of their line, a comment marker included, as their argument.

const MODIFIERS = "sil[ent] uns[ilent] verb[ose] noa[utocmd] nos[wapfile] san[dbox] conf[irm] bro[wse] leg[acy] " +
  "vim9[cmd] kee[pmarks] keepj[umps] keepa[lt] keepp[atterns] loc[kmarks] hid[e] tab vert[ical] hor[izontal] " +
  "abo[veleft] lefta[bove] bel[owright] rightb[elow] to[pleft] bo[tright]";

/** Names as Vim's help writes them, as a pattern: `ec[ho]` is `ec`, `ech` or `echo`. */
function anyOf(names: string): string {
  const spellings = names.split(" ").map((name) => {
    const [stem = "", rest = ""] = name.split(/[[\]]/);
    return stem + [...rest].reduceRight((inner, letter) => `(?:${letter}${inner})?`, "");
  });
  return `(?:${spellings.join("|")})`;
}

const COMMAND_START = String.raw`(?:^|(?<![|\\])\|(?!\|))`;
const RANGE = String.raw`(?:[\s:%\d.,;$+-]|'[\w<>[\]])*`;
const SHELL = String.raw`(?:${anyOf("r[ead]")}\s*|${anyOf("w[rite]")}\s+)?!`;
/** A `:s` that leaves out its last delimiter. */
const OPEN_SUBSTITUTE = String.raw`${anyOf("s[ubstitute]")}([/#@+,;])(?:\\.|(?!\1)[^\\])*(?:\1(?:\\.|(?!\1)[^\\])*)?$`;

const patterns = new WeakMap<readonly string[], RegExp>();

/** Whether a line of Vim script holds a shell command, an open `:s` or one of `commands`. */
export function endsInRawArgument(code: string, commands: readonly string[]): boolean {
  let pattern = patterns.get(commands);
  if (!pattern) {
    const prefix = String.raw`${COMMAND_START}(?:${RANGE}${anyOf(MODIFIERS)}\b!?)*${RANGE}`;
    // In Vim9 script, the same word may start a call or an assignment.
    const named = String.raw`${anyOf(commands.join(" "))}(?![\w:#.]|(?<=map|sort|uniq)\(|\s+[-+.]*=\s)`;
    pattern = new RegExp(`${prefix}(?:${named}|${SHELL}|${OPEN_SUBSTITUTE})`);
    patterns.set(commands, pattern);
  }
  return pattern.test(code);
}
