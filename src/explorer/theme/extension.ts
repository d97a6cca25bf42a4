/** From the last dot on, even where that starts the name. Empty if there is none. */
export function endingOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot < 0 ? "" : name.slice(dot);
}

/**
 * Looks names up by their extension in lower case. Rows usually come sorted by extension, so it remembers the last
 * answer, which spares most names being cut and hashed.
 */
export function byExtension<Value>(table: ReadonlyMap<string, Value>): (name: string) => Value | undefined {
  let extension = "";
  let value: Value | undefined;
  return (name) => {
    if (extension === "" || !name.endsWith(extension)) {
      extension = endingOf(name);
      value = table.get(extension.toLowerCase());
    }
    return value;
  };
}
