// `gb` on whole lines of C wraps them in `#if 0` … `#endif`, which, unlike `/* */`, nests.
// hooks = { { path = 'hooks/if_zero.ts', filetypes = { 'c', 'cpp' } } }

import type { PreHook } from "sotto";

export const pre: PreHook = ({ style, motion }) => {
  // A directive takes a whole line, so part of a line keeps its usual markers.
  if (style === "block" && motion === "line") return "#if 0\n%s\n#endif";
};
