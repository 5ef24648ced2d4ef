import { DunlinError } from '../../errors/index.js';
import { checkNonNegative } from '../../input/checks.js';

/** The greatest coordinate, size, speed or time. Inertia multiplies five lengths, and nothing may overflow. */
export const LARGEST = 1e30;
/** Stands for infinity in the bounds of a half-space, where a true one would give NaN under rotation. */
export const BOUNDLESS = 1e100;

/** The most vertices, and the most triangles, in a mesh, height field or polyline. */
export const MOST_ELEMENTS = 16_777_216;
/** The most points given to a hull, and the most shapes in a compound, nested ones included. */
export const MOST_PARTS = 1_048_576;
/** The most points of a polygon. Triangulation is quadratic at worst. */
export const MOST_POLYGON_POINTS = 131_072;
/** How deep compounds may nest. Queries recurse that deep. */
export const MOST_NESTING = 64;

export function checkCount(count: number, what: string, limit: number): void {
  if (count > limit) throw new DunlinError('LIMIT_EXCEEDED', `${count} ${what} are more than the limit of ${limit}`);
}

export function tooLarge(name: string, value: number): DunlinError {
  return new DunlinError('LIMIT_EXCEEDED', `${name} must be within ±${LARGEST}, but got ${value}`);
}

export function checkSize(value: unknown, name: string): number {
  const size = checkNonNegative(value, name);
  if (size > LARGEST) throw tooLarge(name, size);
  return size;
}
