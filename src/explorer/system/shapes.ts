// Checks of JSON that was read from the disk, where anything may have become of it.
import { isInOurSpelling } from "../paths.ts";

export type Check = (value: unknown) => boolean;

export const isText: Check = (value) => typeof value === "string";
export const isNumber: Check = (value) => typeof value === "number";
export const isFlag: Check = (value) => typeof value === "boolean";
export const isIndex: Check = (value) => typeof value === "number" && Number.isInteger(value) && value >= 0;
export const isPath: Check = (value) => typeof value === "string" && isInOurSpelling(value);

export function maybe(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

export function shape(fields: Readonly<Record<string, Check>>): Check {
  const checks = Object.entries(fields);
  return (value) => {
    return typeof value === "object" && value !== null &&
      checks.every(([key, check]) => check(Reflect.get(value, key)));
  };
}

/** An object whose further fields depend on the word in one of them. */
export function union(key: string, shapes: Readonly<Record<string, Check>>): Check {
  const checks = new Map<unknown, Check>(Object.entries(shapes));
  return (value) =>
    Boolean(typeof value === "object" && value !== null && checks.get(Reflect.get(value, key))?.(value));
}
