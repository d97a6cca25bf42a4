/**
 * Comments and uncomments source text. Run as a program, this is the `sotto` command.
 *
 * ```ts
 * import assert from "node:assert/strict";
 *
 * const page = "<script>\nrun();\n</script>\n";
 * assert.equal(await edit(page, { filename: "a.html", lines: [2, 2] }), "<script>\n// run();\n</script>\n");
 * ```
 *
 * @module
 */
export type { Action, Motion, Style } from "./src/comment/engine/language.ts";
export { Refusal } from "./src/refusal.ts";
export type { Position, Span } from "./src/comment/engine/text.ts";
export type * from "./src/hooks/api.ts";
export { edit, type EditOptions } from "./src/comment/edit_text.ts";

if (import.meta.main) {
  const { main } = await import("./src/comment/cli/main.ts");
  Deno.exit(await main(Deno.args));
}
