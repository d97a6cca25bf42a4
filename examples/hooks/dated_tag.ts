// `gco` starts its comment with `TODO(2031-04-09): `, and you type on from there.
// hooks = { 'hooks/dated_tag.ts' }

import type { PostHook } from "sotto";

export const post: PostHook = ({ insert, result }) => {
  if (insert === "below") return { edits: [{ start: result.cursor, text: `TODO(${today()}): ` }] };
};

function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => `${part}`.padStart(2, "0")).join("-");
}
