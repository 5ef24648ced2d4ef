// What the convex shapes of both dimensions share.

import { invalid } from '../errors/index.js';
import { checkSize } from './base/limits.js';
import { flatten } from './base/points.js';
import { type Dimension, readDirection, type Space } from './base/space.js';
import type { Stretch } from './base/stretch.js';
import { Vector } from './base/vector.js';
import { Convex } from './forms/convex.js';
import { Facet } from './forms/facet.js';
import { Polytope } from './forms/polytope.js';
import { checkShape, type ShapeOf, shapeName } from './shape.js';

const unit = new Vector();
const point = new Vector();

/** The public `support` of a built-in shape. */
export function supportOf<D extends Dimension>(
  shape: ShapeOf<D>,
  direction: D['vectorLike'],
  out?: D['vector'],
): D['vector'] {
  const { space } = shape;
  // Nested shapes may call back here, and the scratch does not survive that.
  const toward = shape.kind === 'rounded' ? new Vector() : unit;
  return space.vector((shape.form as Convex).support(readDirection(space, direction, 'direction', toward), point), out);
}

/** The support point of a user's shape after a stretch. */
export function stretchedSupport<D extends Dimension>(
  shape: ShapeOf<D>,
  stretch: Stretch,
  direction: D['vector'],
): D['vector'] {
  const farthest = new Vector();
  const toward = stretch.supportDirection(shape.space.readVector(direction, 'direction', new Vector()));
  (shape.form as Convex).core.support(toward, farthest);
  return shape.space.vector(stretch.point(farthest));
}

export function checkConvex<T extends ShapeOf<Dimension>>(shape: T, name: string, dimension: 2 | 3): T {
  if (checkShape(shape, name, dimension).form.type !== 'convex')
    throw invalid(name, 'a convex shape', shapeName(shape));
  return shape;
}

export function roundedForm(inner: ShapeOf<Dimension>, radius: number): Convex {
  const form = inner.form as Convex;
  return new Convex(form.core, form.radius + radius);
}

/** Checked copies of the corners of a segment, triangle or tetrahedron. */
export function readCorners<D extends Dimension>(space: Space<D>, corners: readonly D['vectorLike'][]): Vector[] {
  return corners.map((corner, i) => space.readVector(corner, 'abcd'[i], new Vector()));
}

export function cornersForm(corners: readonly Vector[], dimension: 2 | 3): Convex {
  if (corners.length === 4) return new Convex(new Polytope(flatten(corners, 3)));
  return new Convex(new Facet(flatten([corners[0], corners[1], corners[corners.length - 1]], 3), dimension));
}

export function stretchedCorners<D extends Dimension>(
  space: Space<D>,
  corners: readonly Vector[],
  stretch: Stretch,
): D['vectorLike'][] {
  return corners.map((corner) => space.vector(stretch.point(new Vector().copy(corner))));
}

export function readHalfExtents<D extends Dimension>(space: Space<D>, halfExtents: D['vectorLike']): Vector {
  const half = space.readVector(halfExtents, 'halfExtents', new Vector());
  for (const axis of ['x', 'y', 'z'] as const) checkSize(half[axis], `halfExtents.${axis}`);
  return half;
}

/**
 * Points on a convex shape whose hull is close to it. Each direction, given with no negative component, is mirrored
 * into every quadrant or octant, and leans into it so that both ends of a straight side are found.
 */
export function samplePoints(form: Convex, directions: readonly Vector[], dimension: 2 | 3): Float64Array {
  const points: Vector[] = [];
  for (let octant = 0; octant < 1 << dimension; octant++) {
    const signs = new Vector(octant & 1 ? -1 : 1, octant & 2 ? -1 : 1, dimension === 2 ? 0 : octant & 4 ? -1 : 1);
    for (const direction of directions) {
      const toward = new Vector().copy(direction).multiply(signs);
      const farthest = new Vector();
      form.core.support(new Vector().copy(toward).addScaled(signs, 1e-30), farthest);
      points.push(farthest.addScaled(toward, form.radius));
    }
  }
  return flatten(points, dimension);
}
