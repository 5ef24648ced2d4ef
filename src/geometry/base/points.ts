// Flat lists of points and indices: reading them from users, and scaling them.
import { invalid } from '../../errors/index.js';
import { checkFinite } from '../../input/checks.js';
import { checkCount, LARGEST, MOST_ELEMENTS, tooLarge } from './limits.js';
import type { Dimension, Space } from './space.js';
import { Vector } from './vector.js';

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A checked copy of a list of coordinates. */
export function readNumbers(values: ArrayLike<unknown>, name: string): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < numbers.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || !(Math.abs(value) <= LARGEST)) {
      throw tooLarge(`${name}[${i}]`, checkFinite(value, `${name}[${i}]`));
    }
    numbers[i] = value;
  }
  return numbers;
}

export function checkList(value: unknown, name: string): ArrayLike<unknown> {
  if (!isList(value)) throw invalid(name, 'an array or a typed array', value);
  return value;
}

/** A checked, flat copy of from `fewest` to `most` points, given flat or as vectors. */
export function readPoints<D extends Dimension>(
  space: Space<D>,
  points: unknown,
  name: string,
  fewest: number,
  most: number,
): Float64Array {
  const list = checkList(points, name);
  const stride = space.dimension;
  const flat = typeof list[0] !== 'object';
  const count = flat ? list.length / stride : list.length;
  checkCount(Math.floor(count), name, most);
  if (!Number.isInteger(count)) throw invalid(`the length of ${name}`, `a multiple of ${stride}`, list.length);
  if (count < fewest) throw invalid(name, `a list of at least ${fewest} ${fewest > 1 ? 'points' : 'point'}`, points);
  if (flat) return readNumbers(list, name);
  const numbers = new Float64Array(count * stride);
  const point = new Vector();
  for (let i = 0; i < count; i++) {
    store(space.readVector(list[i] as D['vectorLike'], `${name}[${i}]`, point), numbers, i, stride);
  }
  return numbers;
}

/** A checked copy of the corners of triangles. */
export function readIndices(indices: unknown, vertexCount: number): Uint32Array {
  const list = checkList(indices, 'indices');
  checkCount(Math.floor(list.length / 3), 'triangles', MOST_ELEMENTS);
  if (list.length === 0 || list.length % 3 !== 0) {
    throw invalid('the length of indices', 'a multiple of 3, above 0', list.length);
  }
  const copy = new Uint32Array(list.length);
  for (let i = 0; i < copy.length; i++) {
    const index = list[i] as number;
    if (!(Number.isInteger(index) && index >= 0 && index < vertexCount)) {
      throw invalid(`indices[${i}]`, `the index of a vertex, from 0 to ${vertexCount - 1}`, index);
    }
    copy[i] = index;
  }
  return copy;
}

export function store(point: Vector, points: Float64Array, index: number, stride: number): void {
  points[index * stride] = point.x;
  points[index * stride + 1] = point.y;
  if (stride === 3) points[index * stride + 2] = point.z;
}

export function flatten(vectors: readonly Vector[], stride: number): Float64Array {
  const points = new Float64Array(vectors.length * stride);
  for (let i = 0; i < vectors.length; i++) store(vectors[i], points, i, stride);
  return points;
}

export function unflatten(points: Float64Array, stride: number): Vector[] {
  return Array.from({ length: points.length / stride }, (_, i) => new Vector().load(points, i, stride));
}

export function mean(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => sum.addScaled(point, 1 / points.length), new Vector());
}

export function mapPoints(points: Float64Array, stride: number, map: (point: Vector) => Vector): Float64Array {
  const mapped = new Float64Array(points.length);
  const point = new Vector();
  for (let i = 0; i * stride < points.length; i++) store(map(point.load(points, i, stride)), mapped, i, stride);
  return mapped;
}

/** The same triangles, wound the other way. */
export function rewound(indices: Uint32Array): Uint32Array {
  return indices.map((_, i) => indices[i - (i % 3) + ((3 - (i % 3)) % 3)]);
}
