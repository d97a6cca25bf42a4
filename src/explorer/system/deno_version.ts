/** Before 2.9, Deno drops events in a burst without a word, and leaves a name that is not UTF-8 out of a listing. */
export const IS_OLD_DENO = /^2\.[0-8]\./.test(Deno.version.deno);
