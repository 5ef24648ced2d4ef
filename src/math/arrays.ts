import { invalid } from '../errors/index.js';

/** An array or typed array that numbers can be written to. */
export type NumberArray = { [index: number]: number; readonly length: number };

function isIndex(offset: number): boolean {
  return Number.isInteger(offset) && offset >= 0;
}

/** Besides hiding a mistake, one `undefined` in a field would make V8 box that field in every instance. */
export function checkReadable(array: ArrayLike<number>, offset: number, count: number): void {
  let readable = isIndex(offset) && offset + count <= array?.length;
  for (let index = 0; readable && index < count; index++) readable = typeof array[offset + index] === 'number';
  if (!readable) throw invalid('array', `a list with ${count} numbers from index ${offset}`, array);
}

/** A plain array grows; a typed array would drop what does not fit. */
export function checkWritable(out: NumberArray, offset: number, count: number): void {
  if (isIndex(offset) && (offset + count <= out?.length || Array.isArray(out))) return;
  throw invalid('out', `a list with room for ${count} numbers from index ${offset}`, out);
}
