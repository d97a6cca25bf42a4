import markers from "../../../grammars/markers.json" with { type: "json" };
import type { Language } from "../engine/language.ts";
import { parseTemplate } from "./commentstring.ts";
import { filetypesBy } from "./filenames.ts";

/** The fields that the table writes as templates. It writes the others just as `Language` has them. */
interface Templates {
  readonly line: string;
  readonly block?: string;
  readonly doc?: string;
  readonly also?: readonly string[];
  readonly longStrings?: readonly string[];
}

interface Fields extends Templates, Omit<Language, keyof Templates | "name"> {
  /** The first that fits a file counts. */
  readonly variants?: readonly VariantEntry[];
  /** Neovim's ftplugin picks the marker from the file or the user's settings, and so knows better. */
  readonly defers?: boolean;
}

/** The fields that it leaves out are those of the entry that it is `like`, or else of its own filetype. */
interface VariantEntry extends Partial<Fields> {
  readonly when: string;
  readonly unless?: string;
  readonly like?: string;
}

/** A variant of a filetype, for files in which some line matches `when` and none matches `unless`. */
export interface Variant {
  readonly when: RegExp;
  readonly unless: RegExp | undefined;
  readonly language: Language;
}

/** A language of the table. */
export interface Known extends Language {
  readonly variants: readonly Variant[];
  readonly defers?: boolean;
}

/** A bare template is the line form. `like` names the entry that supplies every field left out but `title`. */
type Entry = string | Fields | (Partial<Fields> & { readonly like: string });

// A JSON import widens `rule` to any string; tests/comment/languages/table_test.ts checks the shape instead.
const entries = markers as Readonly<Record<string, Entry>>;
const built = new Map<string, Known>();

/** The built-in markers of a filetype. Of a compound one, such as `ansible.yaml`, the first known part counts. */
export function languageOf(filetype: string): Known | undefined {
  const name = filetype.split(".").find(isFiletype);
  if (name === undefined) return undefined;
  let language = built.get(name);
  if (!language) {
    language = build(name, fieldsOf(name));
    built.set(name, language);
  }
  return language;
}

/** The filetype meant by a fence's info string, a `lang` attribute or `as=`: `js`, `C++`, `shell`. */
export function filetypeOfAlias(name: string): string | undefined {
  const word = name.toLowerCase();
  // Aliases go first: whoever writes `tf` means Terraform, not the filetype of TinyFugue.
  return filetypesBy("aliases").get(word) ?? (isFiletype(word) ? word : filetypesBy("extensions").get(word));
}

/** Every filetype of the table, in alphabetical order. */
export function filetypes(): string[] {
  return Object.keys(entries).sort();
}

function isFiletype(name: string): boolean {
  return Object.hasOwn(entries, name);
}

function build(name: string, fields: Fields): Known {
  const { line, block, doc, also, longStrings, variants = [], ...traits } = fields;
  return {
    name,
    line: parseTemplate(line),
    ...(block && { block: parseTemplate(block) }),
    ...(doc && { doc: parseTemplate(doc) }),
    ...(also && { also: also.map(parseTemplate) }),
    ...(longStrings && { longStrings: longStrings.map(parseTemplate) }),
    ...traits,
    variants: variants.map(({ when, unless, like, ...own }) => ({
      when: new RegExp(when, "im"),
      unless: unless === undefined ? undefined : new RegExp(unless, "im"),
      language: build(name, {
        ...(like === undefined ? fields : fieldsOf(like)),
        title: undefined,
        variants: [],
        ...own,
      }),
    })),
  };
}

function fieldsOf(name: string): Fields {
  const entry = entries[name];
  if (entry === undefined) throw new Error(`grammars/markers.json has no entry "${name}" to be like`);
  if (typeof entry === "string") return { line: entry };
  if (!("like" in entry)) return entry;
  const { like, ...own } = entry;
  return { ...fieldsOf(like), title: undefined, ...own };
}
