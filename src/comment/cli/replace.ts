import { dirname } from "node:path";

/** Replaces a file in one step, so that a reader or a crash sees the old bytes or the new. A link stays a link. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await Deno.realPath(path);
  // A rename needs no right to the file itself, so a read-only one would otherwise be replaced.
  (await Deno.open(target, { write: true })).close();
  const { mode, uid, gid } = await Deno.stat(target);
  const draft = await Deno.makeTempFile({ dir: dirname(target), prefix: ".sotto-" });
  try {
    await Deno.writeFile(draft, bytes);
    {
      using file = await Deno.open(draft, { write: true });
      await file.sync();
    }
    if (uid !== null && gid !== null) await keepOwner(draft, uid, gid);
    if (mode !== null && Deno.build.os !== "windows") await Deno.chmod(draft, mode & 0o7777);
    await Deno.rename(draft, target);
  } catch (error) {
    await Deno.remove(draft);
    throw error;
  }
}

/** Only root may give a file away, but anyone may give it to a group that they are in. */
async function keepOwner(path: string, uid: number, gid: number): Promise<void> {
  for (const owner of [uid, null]) {
    try {
      return await Deno.chown(path, owner, gid);
    } catch (error) {
      if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
    }
  }
}
