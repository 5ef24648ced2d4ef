// Tests on all the numbers of a matrix, which are too many to spell out for each test and too rare to need it.

interface Matrix {
  toArray(out: Float64Array): Float64Array;
}

const elements: Float64Array = /* @__PURE__ */ new Float64Array(32);

export function allFinite(matrix: Matrix, count: number): boolean {
  matrix.toArray(elements);
  for (let index = 0; index < count; index++) if (!Number.isFinite(elements[index])) return false;
  return true;
}

export function anyNaN(matrix: Matrix, count: number): boolean {
  matrix.toArray(elements);
  for (let index = 0; index < count; index++) if (Number.isNaN(elements[index])) return true;
  return false;
}

export function allWithin(a: Matrix, b: Matrix, count: number, tolerance: number): boolean {
  a.toArray(elements).copyWithin(count, 0, count);
  b.toArray(elements);
  for (let index = 0; index < count; index++) {
    const first = elements[count + index];
    if (!(first === elements[index] || Math.abs(first - elements[index]) <= tolerance)) return false;
  }
  return true;
}
