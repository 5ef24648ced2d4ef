import type { Skeleton } from './base-shape.js';
import { allocate } from './points.js';

/** The segments of the base shape's edges, with room for `extra` more indices after them. */
export function baseLines({ corners, edges }: Skeleton, level: number, extra: number = 0): Uint32Array<ArrayBuffer> {
  const lines = allocate(Uint32Array, edges.length * (level + 1) + extra);
  for (let edge = 0, vertex = corners.length, at = 0; edge < edges.length; edge += 2) {
    lines[at++] = edges[edge];
    for (let step = 0; step < level; step++) {
      lines[at++] = vertex;
      lines[at++] = vertex++;
    }
    lines[at++] = edges[edge + 1];
  }
  return lines;
}

/** Inside a face, every edge belongs to exactly one of the odd triangles of a row, so none needs looking up. */
export function allLines(skeleton: Skeleton, level: number, indices: Uint32Array): Uint32Array<ArrayBuffer> {
  const interior = skeleton.faces.length * level * (level + 1);
  const lines = baseLines(skeleton, level, interior);
  for (let slot = 0, row = 0, at = lines.length - interior; slot < indices.length; row = (row + 1) % (level + 1)) {
    slot += 3;
    for (let pair = 0; pair < row; pair++, slot += 6) {
      for (let side = 0; side < 3; side++) {
        lines[at++] = indices[slot + side];
        lines[at++] = indices[slot + ((side + 1) % 3)];
      }
    }
  }
  return lines;
}
