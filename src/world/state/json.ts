import { invalid } from '../../errors/index.js';

/** An object of the file. Nothing in it has been checked, so it is as loosely typed as `JSON.parse` has it. */
// biome-ignore lint/suspicious/noExplicitAny: every value goes to a function that checks it
export type Entry = Record<string, any>;

/** A circle counts as too deep. */
const MOST_DEPTH = 256;

/** Whether a value comes back from a file as it went in. */
export function isJson(value: unknown, depth: number = 0): boolean {
  if (typeof value === 'number') return !Number.isNaN(value);
  if (typeof value !== 'object' || value === null)
    return value === null || typeof value === 'string' || typeof value === 'boolean';
  if (depth >= MOST_DEPTH || Object.getOwnPropertySymbols(value).length > 0) return false;
  const prototype = Object.getPrototypeOf(value);
  if (Array.isArray(value))
    return (
      Object.keys(value).length === value.length && value.every((item: unknown): boolean => isJson(item, depth + 1))
    );
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return Object.values(value).every((item: unknown): boolean => item === undefined || isJson(item, depth + 1));
}

/** As `JSON.stringify`, but it keeps the sign of zero, and writes infinity as a number too large to be anything else. */
export function stringify(value: unknown): string {
  if (value === Infinity || value === -Infinity) return `${Math.sign(value)}e999`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(stringify)}]`;
  const members = Object.entries(value).filter(([, item]): boolean => item !== undefined);
  return `{${members.map(([key, item]): string => `${JSON.stringify(key)}:${stringify(item)}`)}}`;
}

export function checkList<T = Entry>(list: T[], name: string): T[] {
  if (!Array.isArray(list)) throw invalid(name, 'an array', list);
  return list;
}

/** The entry of a list that the file names by its index. */
export function pick<T>(list: readonly T[], index: number, name: string): T {
  if (!Number.isInteger(index) || index < 0 || index >= list.length)
    throw invalid(name, `an index below ${list.length}`, index);
  return list[index];
}
