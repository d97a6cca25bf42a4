// Fills a folder with the locked packages: `main.ts FOLDER [NPM]`. Deno then runs from it offline, with
// `DENO_DIR=FOLDER` and `--config FOLDER/deno.json`. It imports no package, since none is there yet.
import { fillCache } from "./cache.ts";
import { packWithNpm, serveTarballs } from "./npm.ts";
import { networkVariables, userSettings } from "./npmrc.ts";
import { ProgramFailure } from "./program.ts";

/** npm knows every setting of its user's: proxies, certificates, tokens and the system's npmrc. */
async function throughNpm(folder: string, npm: string): Promise<void> {
  await using server = serveTarballs(await packWithNpm(npm, folder));
  const settings = new Map([["registry", `http://127.0.0.1:${server.addr.port}/`]]);
  await fillCache(folder, settings, { NO_PROXY: "127.0.0.1" });
}

async function throughDeno(folder: string): Promise<void> {
  const settings = userSettings();
  await fillCache(folder, settings, networkVariables(settings));
}

async function main([folder, npm]: readonly string[]): Promise<number> {
  if (!folder) throw new Error("the folder to fill is missing");
  // Deno gets its turn after npm has failed, because it also trusts the system's certificates.
  const routes = npm ? [() => throughNpm(folder, npm), () => throughDeno(folder)] : [() => throughDeno(folder)];
  const failures: ProgramFailure[] = [];
  for (const route of routes) {
    try {
      await route();
      return 0;
    } catch (error) {
      failures.push(error instanceof ProgramFailure ? error : new ProgramFailure(String(error)));
    }
  }
  for (const { message } of failures) console.error("error: %s", message);
  for (const { output } of failures) console.error("%s", output);
  return 1;
}

Deno.exit(await main(Deno.args));
