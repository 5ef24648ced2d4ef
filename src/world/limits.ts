// The most that one world holds. docs/limits.md states the same figures.
import { DunlinError } from '../errors/index.js';

export const MOST_BODIES = 1_000_000;
/** Users' constraints count too. */
export const MOST_JOINTS = 1_000_000;
/** Each shape of a compound is a part. */
export const MOST_SAVED_PARTS = 2_000_000;

export function tooMany(most: number, what: string): DunlinError {
  return new DunlinError('LIMIT_EXCEEDED', `a world can have up to ${most} ${what}`);
}

export function checkLimit(count: number, most: number, what: string): void {
  if (count > most) throw tooMany(most, what);
}

/** An engine throws a RangeError when it has no memory for an array or a string. */
export function asLimit(error: unknown, what: string): unknown {
  if (!(error instanceof RangeError)) return error;
  return new DunlinError('LIMIT_EXCEEDED', `there is no memory for ${what}`, { cause: error });
}
