// Norg's `@comment` … `@end` for blocks, and no padding, which would stop its inline markers from counting.
// hooks = { { path = 'hooks/norg.ts', filetypes = { 'norg' } } }

import type { PreHook } from "sotto";

export const pre: PreHook = () => ({ markers: { block: "@comment\n%s\n@end" }, padding: false });
