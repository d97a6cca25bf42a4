// Checks the shape of what a hook returns. A `Refusal` names the field at fault.
import { Refusal } from "../refusal.ts";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function flag(value: unknown, name: string): boolean | undefined {
  if (isAbsent(value) || typeof value === "boolean") return value ?? undefined;
  throw mistyped(name, "true or false", value);
}

export function fields(value: unknown, name: string, known: readonly string[]): Record<string, unknown> {
  if (!isRecord(value)) throw mistyped(name, "an object", value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value;
  throw new Refusal(`${name} has the unknown key ${JSON.stringify(unknown)}; it takes ${known.join(", ")}`);
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function mistyped(name: string, wanted: string, value: unknown): Refusal {
  const given = Array.isArray(value) ? "an array" : isRecord(value) ? "an object" : JSON.stringify(value);
  return new Refusal(`${name} must be ${wanted}, not ${given}`);
}
