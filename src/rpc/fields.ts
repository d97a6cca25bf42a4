import { decode } from "./bytes.ts";

/** A map from the wire, whose fields are checked as they are read. */
export class Fields {
  readonly #values: Readonly<Record<string, unknown>>;

  constructor(value: unknown, private readonly name: string) {
    // An empty Lua table arrives as a list.
    const isEmpty = Array.isArray(value) && value.length === 0;
    if (!isEmpty && (typeof value !== "object" || value === null || value.constructor !== Object)) {
      throw new TypeError(`${name} must be a map`);
    }
    this.#values = value as Record<string, unknown>;
  }

  keys(): string[] {
    return Object.keys(this.#values);
  }

  has(key: string): boolean {
    return this.#values[key] !== undefined && this.#values[key] !== null;
  }

  string(key: string): string {
    return this.#string(this.#values[key], key);
  }

  optionalString(key: string): string | undefined {
    return this.has(key) ? this.string(key) : undefined;
  }

  oneOf<const Word extends string>(key: string, words: readonly Word[]): Word {
    const value = this.string(key);
    return words.find((word) => word === value) ?? this.#reject(key, `one of ${words.join(", ")}`);
  }

  /** A whole number that is not negative. */
  count(key: string): number {
    return this.#count(this.#values[key], key);
  }

  optionalCount(key: string, most = Infinity): number | undefined {
    if (!this.has(key)) return undefined;
    return this.count(key) <= most ? this.count(key) : this.#reject(key, `at most ${most}`);
  }

  /** False when absent. */
  flag(key: string): boolean {
    const value = this.#values[key] ?? false;
    return typeof value === "boolean" ? value : this.#reject(key, "a boolean");
  }

  counts(key: string, length?: number): number[] {
    const list = this.#list(key);
    if (length !== undefined && list.length !== length) this.#reject(key, `a list of ${length} numbers`);
    return list.map((value) => this.#count(value, key));
  }

  optionalStrings(key: string): string[] | undefined {
    return this.has(key) ? this.#list(key).map((value) => this.#string(value, key)) : undefined;
  }

  map(key: string): Fields {
    return new Fields(this.#values[key], `${this.name}.${key}`);
  }

  maps(key: string): Fields[] {
    return this.#list(key).map((value) => new Fields(value, `${this.name}.${key}[]`));
  }

  #list(key: string): unknown[] {
    const value = this.#values[key];
    return Array.isArray(value) ? value : this.#reject(key, "a list");
  }

  #string(value: unknown, key: string): string {
    if (!(value instanceof Uint8Array)) this.#reject(key, "a string");
    // Most strings here are short words, for which calling the decoder costs more than the rest of the request.
    if (value.length > 24) return decode(value);
    let text = "";
    for (const byte of value) {
      if (byte >= 0x80) return decode(value);
      text += String.fromCharCode(byte);
    }
    return text;
  }

  #count(value: unknown, key: string): number {
    return typeof value === "number" && Number.isInteger(value) && value >= 0
      ? value
      : this.#reject(key, "a whole number");
  }

  #reject(key: string, wanted: string): never {
    throw new TypeError(`${this.name}.${key} must be ${wanted}`);
  }
}
