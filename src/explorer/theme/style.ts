// Reads the codes that colour text in a terminal (ECMA-48's "select graphic rendition"), such as `01;38;5;208`.
import { FIRST_FIXED, hexOf, ofXterm } from "./colour.ts";

export interface Colour {
  /** `#rrggbb`. */
  readonly rgb: string;
  /** The number of the terminal's own colour, which is used in place of `rgb` where it is known. */
  readonly ansi?: number;
  /** The user chose it, so it is not adjusted to the background. */
  readonly chosen?: boolean;
}

type Attribute = "bold" | "faint" | "italic" | "underline" | "reverse" | "strikethrough";

export type Style = { fg?: Colour; bg?: Colour } & Partial<Record<Attribute, boolean>>;

/** The 16 ANSI colours. */
export type Palette = readonly Colour[];

const ATTRIBUTES: Record<number, Attribute> = {
  1: "bold",
  2: "faint",
  3: "italic",
  4: "underline",
  7: "reverse",
  9: "strikethrough",
};

/** By the tens of a code: what it colours, and where in the palette its units count from. */
const LAYERS: Record<number, { layer: "fg" | "bg"; first: number }> = {
  3: { layer: "fg", first: 0 },
  4: { layer: "bg", first: 0 },
  9: { layer: "fg", first: 8 },
  10: { layer: "bg", first: 8 },
};

const BY_CHANNELS = 2;
const BY_NUMBER = 5;

function numbered(number: number, palette: Palette): Colour | undefined {
  return number < FIRST_FIXED ? palette[number] : { rgb: hexOf(ofXterm(number)) };
}

/** Takes the arguments of a 38 or a 48 off the front of `numbers`. */
function takeExtended(numbers: number[], palette: Palette): Colour | undefined {
  const form = numbers.shift();
  const values = numbers.splice(0, form === BY_CHANNELS ? 3 : 1);
  if (!values.every((value) => Number.isInteger(value) && value >= 0 && value <= 255)) return undefined;
  if (form === BY_CHANNELS && values.length === 3) return { rgb: hexOf(values) };
  return form === BY_NUMBER && values[0] !== undefined ? numbered(values[0], palette) : undefined;
}

/** Like a terminal, it skips what it does not know. Plain text has no style. */
export function parseStyle(code: string, palette: Palette): Style | undefined {
  const numbers = code.split(";").map(Number);
  let style: Style = {};
  for (let number = numbers.shift(); number !== undefined; number = numbers.shift()) {
    const attribute = ATTRIBUTES[number];
    const target = LAYERS[Math.floor(number / 10)];
    const units = number % 10;
    if (number === 0) style = {};
    else if (attribute) style[attribute] = true;
    else if (target && units === 8) style[target.layer] = takeExtended(numbers, palette);
    else if (target) style[target.layer] = units === 9 ? undefined : palette[target.first + units];
  }
  return Object.values(style).some(Boolean) ? style : undefined;
}

/** The code that gives text these amounts of red, green and blue. */
export function codeOf(channels: readonly number[]): string {
  return `38;${BY_CHANNELS};${channels.join(";")}`;
}
