/**
 * Deno refuses to start a listed program while a variable could load other code into it. The variables that set up
 * this process's own Deno would mislead a program that the user goes on to work in.
 */
const WITHHELD = /^(LD_|DYLD_|DENO_|NO_COLOR$)/i;

/** The variables for a program that the explorer starts. Pass them together with `clearEnv`. */
export function childEnvironment(): Record<string, string> {
  return Object.fromEntries(Object.entries(Deno.env.toObject()).filter(([name]) => !WITHHELD.test(name)));
}
