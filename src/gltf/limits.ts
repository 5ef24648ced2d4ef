// The most that one file may ask for. docs/gltf.md states the same figures.
import { DunlinError } from '../errors/index.js';

/** A bound, with the words that complete "more than 1,000 …". */
export interface Limit {
  readonly most: number;
  readonly unit: string;
}

const MEBIBYTE = 1024 * 1024;

export const FILE_BYTES: Limit = { most: 1024 * MEBIBYTE, unit: 'bytes in a file and its buffers' };
/** Half of the longest string that V8 can make. */
export const JSON_BYTES: Limit = { most: 256 * MEBIBYTE, unit: 'bytes of JSON' };
export const NODES: Limit = { most: 1_000_000, unit: 'nodes' };
export const NODE_DEPTH: Limit = { most: 4096, unit: 'levels of nested nodes' };
/** Every copy counts, since a small file can place one mesh at a million scales. */
export const MESH_ELEMENTS: Limit = { most: 16_000_000, unit: 'collision vertices and triangles' };
export const BAKED_POSES: Limit = { most: 30_000_000, unit: 'poses to bake (steps times moving bodies)' };

export function checkLimit(amount: number, limit: Limit): void {
  if (amount <= limit.most) return;
  throw new DunlinError('LIMIT_EXCEEDED', `more than ${limit.most.toLocaleString('en')} ${limit.unit}`);
}

/** A running total under a limit. Spend before doing the work, so that the refusal is quick. */
export class Budget {
  private readonly limit: Limit;
  private spent = 0;

  constructor(limit: Limit) {
    this.limit = limit;
  }

  spend(amount: number): void {
    this.spent += amount;
    checkLimit(this.spent, this.limit);
  }
}
