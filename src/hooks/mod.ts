export { Hooks, type HooksOptions } from "./hooks.ts";
export type { HookSpec } from "./spec.ts";
