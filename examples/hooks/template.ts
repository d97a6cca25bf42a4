// A new file starts from the template for its extension: `Cart.tsx` from `templates/tsx.txt` beside this hook, with
// each `{{name}}` replaced by `Cart`.
// hooks = { 'hooks/template.ts' }

import { parse } from "node:path";
import type { PreFileHook } from "sotto";

export const preFile: PreFileHook = async ({ operation, changes: [change] }) => {
  if (operation !== "new" || !change || change.isFolder) return;
  const { name, ext } = parse(change.path);
  try {
    const template = await Deno.readTextFile(`${import.meta.dirname}/templates/${ext.slice(1)}.txt`);
    return { content: template.replaceAll("{{name}}", () => name) };
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
};
