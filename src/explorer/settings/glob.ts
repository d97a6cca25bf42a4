export type Matcher = (text: string) => boolean;

/** Globs as a shell has them, except that `*` also crosses `/` and matches a leading dot. */
export async function matcherOf(globs: readonly string[]): Promise<Matcher> {
  const written = globs.filter((glob) => glob !== "");
  if (written.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const options = { bash: true, dot: true, nonegate: true, posix: true, fastpaths: false, flags: "s" };
  // picomatch would read these characters as a regular expression's, or as quotes.
  const patterns = written.map((glob) => picomatch.makeRe(glob.replace(/(?<!\\)[()|+"]/g, "\\$&"), options));
  return (text) => written.includes(text) || patterns.some((pattern) => pattern.test(text));
}
