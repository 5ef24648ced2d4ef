import { allocate } from './points.js';

/**
 * The vertices of one base face, as nested triangular rings. Ring 0 is the border, and each ring has three segments
 * fewer on a side than the one around it. Side `s` runs from corner `s` to the next.
 */
export class FaceGrid {
  readonly segments: number;
  /** Row by row from corner 0. Row `r` has `r + 1` vertices, from side 0 across to side 2. */
  private readonly vertices: Uint32Array;

  constructor(segments: number) {
    this.segments = segments;
    this.vertices = allocate(Uint32Array, ((segments + 1) * (segments + 2)) / 2);
  }

  get(ring: number, side: number, step: number): number {
    return this.vertices[this.place(ring, side, step)];
  }

  set(ring: number, side: number, step: number, vertex: number): void {
    this.vertices[this.place(ring, side, step)] = vertex;
  }

  /** Row by row. In a row, the even triangles point at corner 0 and the odd ones away from it. */
  writeTriangles(indices: Uint32Array, offset: number): void {
    const { vertices, segments } = this;
    for (let row = 0, upper = 0, at = offset; row < segments; row++) {
      for (let column = 0; column <= row; column++, upper++) {
        const lower = upper + row + 1;
        indices[at++] = vertices[upper];
        indices[at++] = vertices[lower];
        indices[at++] = vertices[lower + 1];
        if (column === row) continue;
        indices[at++] = vertices[upper];
        indices[at++] = vertices[lower + 1];
        indices[at++] = vertices[upper + 1];
      }
    }
  }

  /** A vertex has whole barycentric weights that add up to `segments`; the weight opposite its side is its ring. */
  private place(ring: number, side: number, step: number): number {
    const behind = this.segments - 2 * ring - step;
    const ahead = ring + step;
    const row = this.segments - (side === 0 ? behind : side === 1 ? ring : ahead);
    const column = side === 0 ? ring : side === 1 ? ahead : behind;
    return ((row * (row + 1)) >> 1) + column;
  }
}
