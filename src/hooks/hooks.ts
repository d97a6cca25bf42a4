import type { Changes, Position } from "../comment/text.ts";
import type { HookContext, Markers, PostContext } from "./api.ts";
import { covers, type HookSpec } from "./spec.ts";

export interface HooksOptions {
  readonly deno: string;
  readonly cache: string;
  readonly log: (line: string) => void;
  readonly warn: (line: string) => void;
}

export class Hooks {
  constructor(private readonly specs: readonly HookSpec[], _options: HooksOptions) {}

  appliesTo(filetype: string): boolean {
    return this.specs.some((spec) => covers(spec, filetype));
  }

  warm(_filetype: string): void {}

  pre(
    _context: HookContext,
    _deadline: number,
  ): Promise<{ cancel: boolean; markers?: Partial<Markers>; padding?: boolean }> {
    return Promise.resolve({ cancel: false });
  }

  post(
    _context: HookContext,
    _result: PostContext["result"],
    _deadline: number,
  ): Promise<{ steps: Changes[]; cursor?: Position }> {
    return Promise.resolve({ steps: [] });
  }

  close(): void {}
}
