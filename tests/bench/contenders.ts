import { resolve } from "node:path";
import { Editor } from "../support/editor.ts";

export const PROBE = await Deno.readTextFile(new URL("probe.lua", import.meta.url));

export const SOTTO = { name: "sotto", options: {} };
export const BUILT_IN = { name: "built-in", options: { root: null, install: false, setup: "" } };

/** From `FOLDER` or `FOLDER=LUA`. */
export function otherPlugin(argument) {
  const [, folder, setup = ""] = /^([^=]*)(?:=(.*))?$/s.exec(argument);
  return { name: resolve(folder).split("/").at(-1), options: { root: resolve(folder), install: false, setup } };
}

export async function launch({ options }) {
  const editor = await Editor.start(options);
  await editor.lua(PROBE);
  return editor;
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export function quantile(times, share) {
  return times.toSorted((a, b) => a - b)[Math.min(times.length - 1, Math.floor(share * times.length))];
}

const figure = (time) => (time < 100 ? time.toPrecision(3) : time.toFixed(0)).padStart(7);

/** Prints each contender's times, and its median as a multiple of the second's. */
export function report(title, results) {
  console.log(title);
  const base = quantile((results[1] ?? results[0]).times, 0.5);
  for (const { name, times } of results) {
    const [median, tail] = [0.5, 0.99].map((share) => quantile(times, share));
    const figures = times.includes(-1)
      ? "did not change the buffer"
      : `median ${figure(median)} ms   p99 ${figure(tail)} ms   ` +
        `${(median / base).toFixed(2)}x   n=${times.length}`;
    console.log(`  ${name.padEnd(16)} ${figures}`);
  }
}

export const cLines = (count) =>
  Array.from({ length: count / 10 }, (_, index) => [
    `int step_${index}(int a, int b) {`,
    ...Array.from({ length: 7 }, (_, line) => `  a += weigh(b, ${line}, "label");`),
    "  return a;",
    "}",
  ]).flat();

/** Components of ten lines, of which the sixth is a JSX child. */
export const tsxLines = (count) =>
  Array.from({ length: count / 10 }, (_, index) => [
    `export function Row${index}({ items }: { items: string[] }) {`,
    "  const [open, setOpen] = useState<boolean>(false);",
    "  return (",
    '    <ul className="rows" onClick={() => setOpen(!open)}>',
    "      {items.map((item) => <li key={item}>{item}</li>)}",
    "      <li>Last</li>",
    "      {open && <hr />}",
    "    </ul>",
    "  );",
    "}",
  ]).flat();
