/** A failure that the user can cure. Its message is one line that names the cause, and is shown as it is. */
export class Refusal extends Error {
  override name = "Refusal";
}
