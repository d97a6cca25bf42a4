export { Hooks } from "./hooks.ts";
export type { HooksOptions, HookSpec } from "./spec.ts";
export type { LazyContext } from "./timing.ts";
