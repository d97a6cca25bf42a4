// The explorer refuses to move, trash or delete `.env`, `.env.local` and their like, which git cannot bring back.
// It goes by the names in the operation, so it does not see one inside a folder that is removed as a whole.
// hooks = { 'hooks/protect_env.ts' }

import { basename } from "node:path";
import type { PreFileHook } from "sotto";

const TAKING_AWAY = ["move", "trash", "delete"];

export const preFile: PreFileHook = ({ operation, changes }) => {
  // Creating one by mistake should stay easy to take back.
  if (operation === "undo") return;
  const secret = changes.find(({ action, path }) =>
    TAKING_AWAY.includes(action) && /^\.env($|\.)/.test(basename(path))
  );
  if (secret) return { cancel: `${basename(secret.path)} is protected` };
};
