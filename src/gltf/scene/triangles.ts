import { Vec3 } from '../../math/index.js';
import type { Triangles } from './description.js';

export const TRIANGLE_LIST = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** The triangles that a primitive of this mode draws from `order`. Points and lines draw none. */
export function triangulate(mode: number, order: ArrayLike<number>): Uint32Array {
  if (mode === TRIANGLE_LIST) return Uint32Array.from(order).subarray(0, order.length - (order.length % 3));
  const count = mode < TRIANGLE_LIST ? 0 : Math.max(0, order.length - 2);
  const indices = new Uint32Array(3 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const turned = mode === TRIANGLE_STRIP ? triangle % 2 : 0;
    indices[3 * triangle] = order[mode === TRIANGLE_FAN ? 0 : triangle];
    indices[3 * triangle + 1] = order[triangle + 1 + turned];
    indices[3 * triangle + 2] = order[triangle + 2 - turned];
  }
  return indices;
}

/** Vertices plus triangles: the measure that the limit on meshes uses. */
export function sizeOf({ positions, indices }: Triangles): number {
  return (positions.length + indices.length) / 3;
}

export function merge(pieces: readonly Triangles[]): Triangles {
  if (pieces.length === 1) return pieces[0];
  const positions = new Float64Array(pieces.reduce((sum, piece) => sum + piece.positions.length, 0));
  const indices = new Uint32Array(pieces.reduce((sum, piece) => sum + piece.indices.length, 0));
  let vertices = 0;
  let written = 0;
  for (const piece of pieces) {
    positions.set(piece.positions, 3 * vertices);
    for (const index of piece.indices) indices[written++] = vertices + index;
    vertices += piece.positions.length / 3;
  }
  return { positions, indices };
}

/** Moves every vertex. Where the move is `mirrored`, the triangles are turned over so that they still face outward. */
export function moveVertices(
  triangles: Triangles,
  mirrored: boolean,
  move: (point: Vec3, vertex: number) => Vec3,
): Triangles {
  const positions = new Float64Array(triangles.positions.length);
  const point = new Vec3();
  for (let offset = 0; offset < positions.length; offset += 3) {
    move(Vec3.fromArray(triangles.positions, offset, point), offset / 3).toArray(positions, offset);
  }
  return { positions, indices: mirrored ? triangles.indices.slice().reverse() : triangles.indices };
}
