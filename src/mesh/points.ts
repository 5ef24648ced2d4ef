import { DunlinError, invalid } from '../errors/index.js';
import { readVec3, type Vec3Like } from '../input/vectors.js';
import { Vec3 } from '../math/vec3.js';

export function readPoint(positions: ArrayLike<number>, vertex: number, out: Vec3): Vec3 {
  return out.set(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
}

/** Turns an engine's refusal to allocate into our own error. */
export function allocate<List>(Type: new (length: number) => List, length: number): List {
  try {
    return new Type(length);
  } catch (cause) {
    throw new DunlinError('LIMIT_EXCEEDED', 'there is no memory for a mesh this large; lower the level', { cause });
  }
}

/** Points that are added in order. They stay f64 until the end, because later ones are made from earlier ones. */
export class PointList {
  readonly coordinates: Float64Array;
  count: number = 0;
  private readonly point: Vec3 = new Vec3();

  constructor(capacity: number) {
    this.coordinates = allocate(Float64Array, 3 * capacity);
  }

  /** Gives the index of the new point. `name` says where it came from, should it be no vector. */
  add(point: Vec3Like, name: string): number {
    const { x, y, z } = readVec3(point, name, this.point);
    if (Math.fround(Math.max(Math.abs(x), Math.abs(y), Math.abs(z))) === Infinity) {
      throw invalid(name, 'small enough for a Float32Array', point);
    }
    this.coordinates[3 * this.count] = x;
    this.coordinates[3 * this.count + 1] = y;
    this.coordinates[3 * this.count + 2] = z;
    return this.count++;
  }

  toFloat32(): Float32Array<ArrayBuffer> {
    const positions = allocate(Float32Array, 3 * this.count);
    positions.set(this.coordinates);
    return positions;
  }
}
