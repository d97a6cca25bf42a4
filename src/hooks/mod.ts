export { Hooks } from "./hooks.ts";
export type { HooksOptions, HookSpec } from "./spec.ts";
