export type { Context } from "./context.ts";
export { Document } from "./document.ts";
export { Documents } from "./documents.ts";
export { hasContexts } from "./filetypes.ts";
export { planInRegion } from "./in_region.ts";
export type { OwnRegion, OwnRegions } from "./regions/declaration.ts";
export type { DocumentOptions } from "./source.ts";
