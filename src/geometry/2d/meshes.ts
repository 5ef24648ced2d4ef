import { invalid } from '../../errors/index.js';
import { checkOptions, checkPositive } from '../../input/checks.js';
import { checkCount, checkSize, MOST_ELEMENTS } from '../base/limits.js';
import { Moments } from '../base/moments.js';
import { checkList, readIndices, readNumbers, readPoints, rewound } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { Mesh } from '../forms/composite.js';
import { chainEdges, edgeMesh, outerEdges } from './edges.js';
import { triangleMoments } from './mass.js';
import { Shape } from './shape.js';
import { Triangle } from './simplices.js';
import { type Points, space } from './space.js';

/** A region filled with triangles, which may repeat vertices, have no area and wind either way. */
export class TriMesh extends Shape {
  override readonly kind = 'triMesh';
  /** x, y for each vertex. */
  readonly vertices: Float64Array;
  /** Three vertices for each triangle. */
  readonly indices: Uint32Array;

  constructor(vertices: Points, indices: ArrayLike<number>) {
    super();
    this.vertices = readPoints(space, vertices, 'vertices', 1, MOST_ELEMENTS);
    this.indices = readIndices(indices, this.vertices.length / 2);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new TriMesh(stretch.points(this.vertices), stretch.mirrors() ? rewound(this.indices) : this.indices);
  }

  /** @internal */
  protected override createForm(): Mesh {
    const { vertices, indices } = this;
    const mesh = new Mesh(vertices, 2, indices, 3, ([a, b, c]) => new Triangle(a, b, c));
    return mesh.withOutline(() => {
      const edges = outerEdges(vertices, indices);
      return edges.length > 0 ? edgeMesh(vertices, edges) : null;
    });
  }

  /** @internal */
  protected override moments(): Moments {
    return triangleMoments(this.vertices, this.indices);
  }
}

/** Segments from each point to the next. It has no inside; repeat the first point to close the loop. */
export class Polyline extends Shape {
  override readonly kind = 'polyline';
  /** x, y for each point. */
  readonly vertices: Float64Array;

  constructor(points: Points) {
    super();
    this.vertices = readPoints(space, points, 'points', 2, MOST_ELEMENTS);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new Polyline(stretch.points(this.vertices));
  }

  /** @internal */
  protected override createForm(): Mesh {
    return edgeMesh(this.vertices, chainEdges(this.vertices.length / 2, false));
  }

  /** @internal */
  protected override moments(): Moments {
    return new Moments();
  }
}

export interface HeightFieldOptions {
  /** At least two heights, evenly spaced from left to right. */
  readonly heights: ArrayLike<number>;
  /** The whole width. */
  readonly size: number;
}

/** Terrain: a line over evenly spaced heights, centred on the origin. */
export class HeightField extends Shape {
  override readonly kind = 'heightField';
  readonly heights: Float64Array;
  /** The whole width. */
  readonly size: number;
  #vertices: Float64Array | null = null;

  constructor(options: HeightFieldOptions) {
    super();
    const { heights, size } = checkOptions(options, 'options', ['heights', 'size']);
    checkCount(checkList(heights, 'heights').length, 'heights', MOST_ELEMENTS);
    if (heights.length < 2) throw invalid('heights', 'a list of at least 2 numbers', heights);
    this.size = checkSize(checkPositive(size, 'size'), 'size');
    this.heights = readNumbers(heights, 'heights');
  }

  /** x, y for each sample, from left to right. */
  get vertices(): Float64Array {
    const { heights, size } = this;
    this.#vertices ??= new Float64Array(2 * heights.length).map((_, i) =>
      i % 2 === 0 ? (i / 2 / (heights.length - 1) - 0.5) * size : heights[i >> 1],
    );
    return this.#vertices;
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const factors = stretch.factors();
    if (!factors) return new Polyline(stretch.points(this.vertices));
    const heights = this.heights.map((height) => height * factors.y);
    return new HeightField({
      heights: factors.x < 0 ? heights.reverse() : heights,
      size: this.size * Math.abs(factors.x),
    });
  }

  /** @internal */
  protected override createForm(): Mesh {
    return edgeMesh(this.vertices, chainEdges(this.heights.length, false));
  }

  /** @internal */
  protected override moments(): Moments {
    return new Moments();
  }
}
