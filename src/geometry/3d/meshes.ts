import { invalid } from '../../errors/index.js';
import { checkInteger, checkOptions, checkPositive } from '../../input/checks.js';
import { readVec2, type Vec2Like } from '../../input/vectors.js';
import { checkCount, checkSize, MOST_ELEMENTS } from '../base/limits.js';
import { Moments } from '../base/moments.js';
import { checkList, readIndices, readNumbers, readPoints, rewound } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { Mesh } from '../forms/composite.js';
import { meshMoments } from './mass.js';
import { Shape } from './shape.js';
import { Triangle } from './simplices.js';
import { type Points, space } from './space.js';

function meshForm({ vertices, indices }: TriMesh | HeightField): Mesh {
  return new Mesh(vertices, 3, indices, 3, ([a, b, c]) => new Triangle(a, b, c));
}

function stretchedMesh({ vertices, indices }: TriMesh | HeightField, stretch: Stretch): TriMesh {
  return new TriMesh(stretch.points(vertices), stretch.mirrors() ? rewound(indices) : indices);
}

/**
 * A surface of triangles, which may repeat vertices or have no area. Queries treat it as hollow. Its mass is that of
 * the solid inside it, or that of its convex hull if it is open.
 */
export class TriMesh extends Shape {
  override readonly kind = 'triMesh';
  /** x, y, z for each vertex. */
  readonly vertices: Float64Array;
  /** Three vertices for each triangle. */
  readonly indices: Uint32Array;

  constructor(vertices: Points, indices: ArrayLike<number>) {
    super();
    this.vertices = readPoints(space, vertices, 'vertices', 1, MOST_ELEMENTS);
    this.indices = readIndices(indices, this.vertices.length / 3);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return stretchedMesh(this, stretch);
  }

  /** @internal */
  protected override createForm(): Mesh {
    return meshForm(this);
  }

  /** @internal */
  protected override moments(): Moments {
    return meshMoments(this.vertices, this.indices);
  }
}

export interface HeightFieldOptions {
  /** `rows` times `columns` heights, row by row. */
  readonly heights: ArrayLike<number>;
  /** The number of samples along Z. */
  readonly rows: number;
  /** The number of samples along X. */
  readonly columns: number;
  /** The whole extent along X and along Z. */
  readonly size: Vec2Like | { readonly x: number; readonly z: number };
}

function readSize(size: HeightFieldOptions['size']): [number, number] {
  const named = typeof size === 'object' && size !== null && 'z' in size && !('y' in size);
  const { x, y } = readVec2(named ? [size.x, size.z] : (size as Vec2Like), 'size', { x: 0, y: 0 });
  return [checkSize(checkPositive(x, 'size[0]'), 'size[0]'), checkSize(checkPositive(y, 'size[1]'), 'size[1]')];
}

/** Terrain: a surface over a regular grid that is centred on the origin. */
export class HeightField extends Shape {
  override readonly kind = 'heightField';
  readonly heights: Float64Array;
  readonly rows: number;
  readonly columns: number;
  /** The whole extent along X and along Z. */
  readonly size: readonly [number, number];
  #vertices: Float64Array | null = null;
  #indices: Uint32Array | null = null;

  constructor(options: HeightFieldOptions) {
    super();
    const { heights, rows, columns, size } = checkOptions(options, 'options', ['heights', 'rows', 'columns', 'size']);
    this.rows = checkInteger(rows, 'rows', 2, Number.MAX_SAFE_INTEGER);
    this.columns = checkInteger(columns, 'columns', 2, Number.MAX_SAFE_INTEGER);
    checkCount(2 * (rows - 1) * (columns - 1), 'triangles', MOST_ELEMENTS);
    if (checkList(heights, 'heights').length !== rows * columns) {
      throw invalid('the length of heights', `rows × columns, ${rows * columns}`, heights.length);
    }
    this.size = readSize(size);
    this.heights = readNumbers(heights, 'heights');
  }

  /** x, y, z for each sample. */
  get vertices(): Float64Array {
    if (this.#vertices) return this.#vertices;
    const { heights, rows, columns, size } = this;
    const vertices = new Float64Array(3 * heights.length);
    for (let i = 0; i < heights.length; i++) {
      vertices[3 * i] = ((i % columns) / (columns - 1) - 0.5) * size[0];
      vertices[3 * i + 1] = heights[i];
      vertices[3 * i + 2] = (Math.floor(i / columns) / (rows - 1) - 0.5) * size[1];
    }
    this.#vertices = vertices;
    return vertices;
  }

  /** Two triangles for each cell, facing up. They share the diagonal from the cell's +X, -Z corner to its -X, +Z one. */
  get indices(): Uint32Array {
    if (this.#indices) return this.#indices;
    const { rows, columns } = this;
    const cell = [0, columns, 1, 1, columns, columns + 1];
    const indices = new Uint32Array(6 * (rows - 1) * (columns - 1));
    for (let i = 0; 6 * i < indices.length; i++) {
      const first = i + Math.floor(i / (columns - 1));
      for (let k = 0; k < 6; k++) indices[6 * i + k] = first + cell[k];
    }
    this.#indices = indices;
    return indices;
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const factors = stretch.factors();
    // A mirror would move the diagonals, or turn the surface over.
    if (!factors || factors.y < 0 || factors.x * factors.z < 0) return stretchedMesh(this, stretch);
    const heights = this.heights.map((height) => height * factors.y);
    const size = [this.size[0] * Math.abs(factors.x), this.size[1] * Math.abs(factors.z)];
    if (factors.x < 0) heights.reverse();
    return new HeightField({ heights, rows: this.rows, columns: this.columns, size });
  }

  /** @internal */
  protected override createForm(): Mesh {
    return meshForm(this);
  }

  /** @internal */
  protected override moments(): Moments {
    return new Moments();
  }
}
