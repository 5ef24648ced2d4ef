// Each check returns its value or throws a DunlinError that names it. None allocates when it passes.
import { DunlinError, describe, invalid } from '../errors/index.js';

export function checkFinite(value: unknown, name: string): number {
  if (!Number.isFinite(value)) throw invalid(name, 'a finite number', value);
  return value as number;
}

export function checkPositive(value: unknown, name: string): number {
  if (!(Number.isFinite(value) && (value as number) > 0)) throw invalid(name, 'a finite number above 0', value);
  return value as number;
}

export function checkNonNegative(value: unknown, name: string): number {
  if (!(Number.isFinite(value) && (value as number) >= 0)) throw invalid(name, 'a finite number, 0 or more', value);
  return value as number;
}

/** Both ends are allowed, and either may be infinite. */
export function checkRange(value: unknown, name: string, low: number, high: number): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  throw invalid(name, `a number from ${low} to ${high}`, value);
}

export function checkInteger(value: unknown, name: string, low: number, high: number): number {
  if (Number.isInteger(value) && (value as number) >= low && (value as number) <= high) return value as number;
  throw invalid(name, `a whole number from ${low} to ${high}`, value);
}

export function checkBoolean(value: unknown, name: string): boolean {
  if (typeof value !== 'boolean') throw invalid(name, 'true or false', value);
  return value;
}

export function checkFunction<T>(value: T, name: string): T {
  if (typeof value !== 'function') throw invalid(name, 'a function', value);
  return value;
}

export function checkChoice<T extends string>(value: unknown, name: string, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw invalid(name, `one of ${choices.map(describe).join(', ')}`, value);
  return value as T;
}

/** Refuses anything but an object whose keys are all `known`, so that a misspelt option is not ignored. */
export function checkOptions<T>(options: T, name: string, known: readonly string[]): T {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalid(name, 'an object', options);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      throw new DunlinError('INVALID_ARGUMENT', `${name} has no option ${describe(key)}; it takes ${known.join(', ')}`);
    }
  }
  return options;
}
