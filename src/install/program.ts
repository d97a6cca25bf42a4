/** Its message is the cause in a few words. */
export class ProgramFailure extends Error {
  constructor(readonly output: string) {
    super(causeIn(output));
  }
}

/** Deno lists causes with the deepest last. npm gives codes first, and then a sentence. */
function causeIn(output: string): string {
  const deepest = /^Caused by:\n(?: +\d+: .*\n)* +(?:\d+: )?(.+)/m.exec(output)?.[1];
  const sentence = /^(?:error:|Error:|npm error|npm ERR!) (?!code |errno |syscall )(?:.*reason: )?(.+)/m.exec(output)
    ?.[1];
  return deepest ?? sentence ?? (output.trim().split("\n")[0] || "it printed nothing");
}

/** Runs a program with exactly these variables, and returns what it printed. */
export async function run(program: string, args: string[], cwd: string, env: Record<string, string>): Promise<string> {
  const decoder = new TextDecoder();
  const result = await new Deno.Command(program, { args, cwd, env, clearEnv: true }).output();
  if (!result.success) throw new ProgramFailure(decoder.decode(result.stderr));
  return decoder.decode(result.stdout);
}
