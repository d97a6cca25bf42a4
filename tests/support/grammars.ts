// Deno resolves a file of a package only once a module names that package. So a test that parses in its own process
// imports this file, and the grammars need no second pin in tests/deno.json.
export const NEVER_CALLED = () => [
  import("@repomix/tree-sitter-wasms"),
  import("@tree-sitter-grammars/tree-sitter-lua"),
  import("@tree-sitter-grammars/tree-sitter-yaml"),
  import("tm-grammars"),
  import("tree-sitter-bash"),
];
