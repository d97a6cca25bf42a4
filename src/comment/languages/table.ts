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

type Fields = Templates & Omit<Language, keyof Templates | "name">;

/** A bare template is the line form. `like` names the entry that supplies every field left out but `title`. */
type Entry = string | Fields | (Partial<Fields> & { readonly like: string });

// A JSON import widens `rule` to any string; tests/comment/languages/table_test.ts checks the shape instead.
const entries = markers as Readonly<Record<string, Entry>>;
const built = new Map<string, Language>();

/** The built-in markers of a filetype. Of a compound one, such as `ansible.yaml`, the first known part counts. */
export function languageOf(filetype: string): Language | undefined {
  const name = filetype.split(".").find(isFiletype);
  if (name === undefined) return undefined;
  let language = built.get(name);
  if (!language) {
    language = build(name);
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

function build(name: string): Language {
  const { line, block, doc, also, longStrings, ...traits } = fieldsOf(name);
  return {
    name,
    line: parseTemplate(line),
    ...(block && { block: parseTemplate(block) }),
    ...(doc && { doc: parseTemplate(doc) }),
    ...(also && { also: also.map(parseTemplate) }),
    ...(longStrings && { longStrings: longStrings.map(parseTemplate) }),
    ...traits,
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
