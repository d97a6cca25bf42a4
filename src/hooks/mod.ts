export { Hook } from "./hook.ts";
export { covers, type HooksOptions, type HookSpec, readHookSpec } from "./spec.ts";
