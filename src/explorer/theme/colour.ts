// Arithmetic on colours, each a red, a green and a blue from 0 to 255.

export type Rgb = readonly number[];

/** What a colour is seen against, and the contrast that it needs there. */
export interface Backdrop {
  readonly colour: Rgb;
  readonly leastContrast: number;
}

const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const STEPS = 20;

/** The first 16 of xterm's colours differ between terminals. Then come a cube of 6 × 6 × 6 and 24 greys. */
export const FIRST_FIXED = 16;
const FIRST_GREY = 232;

export function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

export function hexOf(colour: Rgb): string {
  return `#${colour.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** `share` is how far to go, from 0 to 1. */
export function blend(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((channel, index) => Math.round(channel + ((to[index] ?? 0) - channel) * share));
}

/** The colour, made just so much lighter or darker that it has the contrast. */
export function legible(colour: Rgb, against: Backdrop): Rgb {
  const isDark = contrast(WHITE, against.colour) > contrast(BLACK, against.colour);
  let start = colour;
  // Going straight to white would wash the hue out.
  for (const goal of isDark ? [vivid(colour), WHITE] : [BLACK]) {
    for (let step = 0; step < STEPS; step++) {
      const candidate = blend(start, goal, step / STEPS);
      if (standsOut(candidate, against)) return candidate;
    }
    start = goal;
  }
  return start;
}

export function ofXterm(number: number): Rgb {
  if (number >= FIRST_GREY) return Array(3).fill(8 + 10 * (number - FIRST_GREY));
  const steps = [36, 6, 1].map((size) => Math.floor((number - FIRST_FIXED) / size) % 6);
  return steps.map((step) => step === 0 ? 0 : 55 + 40 * step);
}

/** The number of the nearest of xterm's fixed colours, among those that stand out. */
export function toXterm(colour: Rgb, against?: Backdrop): number {
  let nearest = { number: FIRST_FIXED, distance: Infinity };
  for (let number = FIRST_FIXED; number < 256; number++) {
    const candidate = ofXterm(number);
    const distance = candidate.reduce((sum, channel, index) => sum + (channel - (colour[index] ?? 0)) ** 2, 0);
    if (distance < nearest.distance && (!against || standsOut(candidate, against))) nearest = { number, distance };
  }
  return nearest.number;
}

/** The same hue at its brightest. */
function vivid(colour: Rgb): Rgb {
  const gain = 255 / Math.max(1, ...colour);
  return colour.map((channel) => Math.round(channel * gain));
}

function standsOut(colour: Rgb, against: Backdrop): boolean {
  return contrast(colour, against.colour) >= against.leastContrast;
}

/** As WCAG 2 defines it, from 1 to 21. */
function contrast(one: Rgb, other: Rgb): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map((channel) => channel / 255)
    .map((share) => share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
