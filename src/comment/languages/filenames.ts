import filenames from "../../../grammars/filenames.json" with { type: "json" };

/** A section of `grammars/filenames.json`. Each lists, by filetype, the words that stand for it. */
export type Section = keyof typeof filenames;

const indexes = new Map<Section, ReadonlyMap<string, string>>();

/** A section turned round: from each word to its filetype, in the order of the file. */
export function filetypesBy(section: Section): ReadonlyMap<string, string> {
  let index = indexes.get(section);
  if (!index) {
    const words: Readonly<Record<string, readonly string[]>> = filenames[section];
    index = new Map(Object.entries(words).flatMap(([filetype, list]) => list.map((word) => [word, filetype] as const)));
    indexes.set(section, index);
  }
  return index;
}
