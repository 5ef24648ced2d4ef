import { invalid } from '../errors/index.js';

/** An array or typed array that numbers can be written to. */
export type NumberArray = { [index: number]: number; readonly length: number };

function fits(array: ArrayLike<number>, offset: number, count: number): boolean {
  return Number.isInteger(offset) && offset >= 0 && offset + count <= array?.length;
}

/** Besides hiding a mistake, one `undefined` in a field would make V8 box that field in every instance. */
export function checkReadable(array: ArrayLike<number>, offset: number, count: number): void {
  if (!fits(array, offset, count)) throw invalid('array', `a list with ${count} numbers from index ${offset}`, array);
}

/** A plain array grows; a typed array would drop what does not fit. */
export function checkWritable(out: NumberArray, offset: number, count: number): void {
  if (fits(out, offset, count) || (Array.isArray(out) && fits(out, offset, -offset))) return;
  throw invalid('out', `a list with room for ${count} numbers from index ${offset}`, out);
}
