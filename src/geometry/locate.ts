import type { Dimension, Space } from './base/space.js';
import { Vector } from './base/vector.js';
import { Simplex } from './convex/simplex.js';
import { ROUNDING } from './convex/tolerances.js';

/** For each number of corners, the features of each size in the order of their indices, as bit sets of corners. */
const FEATURES: Record<number, readonly (readonly number[])[]> = {
  2: [[1, 2], [3]],
  3: [[1, 2, 4], [3, 5, 6], [7]],
  4: [[1, 2, 4, 8], [3, 5, 9, 6, 10, 12], [7, 11, 13, 14], [15]],
};
const KINDS = ['vertex', 'edge', 'face', 'solid'] as const;

/** The feature of a segment, triangle or tetrahedron that a point lies on. */
export class PointLocation {
  readonly kind: 'vertex' | 'edge' | 'face' | 'solid';
  /**
   * Which one of its kind. A tetrahedron's edges are AB, AC, AD, BC, BD, CD and its faces ABC, ABD, ACD, BCD.
   * A triangle's edges are AB, AC, BC.
   */
  readonly index: number;
  /** The share of each corner of the feature, in the order of its name. They add up to 1. */
  readonly weights: readonly number[];
  readonly #coordinates: readonly number[];

  /** From the share of each corner of the shape. */
  constructor(coordinates: readonly number[]) {
    this.#coordinates = [...coordinates];
    this.weights = coordinates.filter((weight) => weight > 0);
    this.kind = KINDS[this.weights.length - 1];
    const corners = coordinates.reduce((set, weight, i) => (weight > 0 ? set | (1 << i) : set), 0);
    this.index = FEATURES[coordinates.length][this.weights.length - 1].indexOf(corners);
  }

  /** The share of each corner of the whole shape, or null inside a tetrahedron. */
  barycentricCoordinates(): number[] | null {
    return this.kind === 'solid' ? null : [...this.#coordinates];
  }

  sameFeatureAs(other: PointLocation): boolean {
    return this.kind === other.kind && this.index === other.index;
  }
}

export interface LocatedOf<D extends Dimension> {
  point: D['vector'];
  location: PointLocation;
}

const simplex = new Simplex();

/** @internal */
export function locate<D extends Dimension>(
  space: Space<D>,
  corners: readonly Vector[],
  given: D['vectorLike'],
): LocatedOf<D> {
  const point = space.readVector(given, 'point', new Vector());
  simplex.count = corners.length;
  for (let i = 0; i < corners.length; i++) simplex.vertices[i].point.setDifference(corners[i], point);
  simplex.solve();
  // A share that is only rounding would put a corner on an edge, or an edge on a face.
  const shares = corners.map((_, i) => (simplex.weights[i] > ROUNDING ? simplex.weights[i] : 0));
  const total = shares.reduce((sum, share) => sum + share);
  const coordinates = shares.map((share) => share / total);
  if (simplex.squaredDistance > 0) {
    point.set(0, 0, 0);
    for (let i = 0; i < corners.length; i++) point.addScaled(corners[i], coordinates[i]);
  }
  return { point: space.vector(point), location: new PointLocation(coordinates) };
}
