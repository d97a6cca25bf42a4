export const TAKEN = "already exists";
export const GONE = "no longer exists";
export const CLASH = "would share its name with another on that disk";
export const NOT_UTF8 = "has a name that is not valid UTF-8, which Deno cannot address";

/** Why a step cannot be taken. The message reads on from the path: "a.txt already exists". */
export class Obstacle extends Error {
  override name = "Obstacle";

  constructor(readonly path: string, message: string) {
    super(message);
  }
}
