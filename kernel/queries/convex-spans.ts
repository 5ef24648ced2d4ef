// Spans through the shapes that are the same in both dimensions.
import { findOwnSpan } from '#queries/spans';
import {
  add,
  div,
  flipBy,
  greatestLane,
  keep,
  laneOf,
  least,
  most,
  mul,
  negate,
  splat,
  sub,
  zero,
} from '../math/lanes';
import { dot, greatestAxis, greatestComponent, xOf, yOf } from '../math/vector';
import { workspace } from '../memory/workspace';
import { Hull } from '../shapes/hull';
import { Shape, ShapeKind } from '../shapes/shape';
import { Span, span } from './span';

const cap = workspace<Span>();

function spanHull(hull: Hull, origin: v128, direction: v128): void {
  for (let block = 0; block < hull.planeBlocks && !span.isEmpty; block++) {
    const normals = hull.normalBlock(block);
    const rates = normals.along(direction);
    const crossings = div(sub(v128.load(hull.distanceBlock(block)), normals.along(origin)), f32x4.abs(rates));
    const isInward = f32x4.lt(rates, zero());
    // A ray that runs along a plane divides by zero, and the infinity keeps it in or out as it should.
    const entries = most(splat(-Infinity), v128.or(v128.not(isInward), negate(crossings)));
    const exits = most(splat(-Infinity), v128.or(isInward, negate(crossings)));
    const entry = greatestLane(entries);
    const exit = greatestLane(exits);
    if (xOf(entry) > span.entry) span.enterAt(xOf(entry), normals.lane(laneOf(entries, entry)));
    if (-xOf(exit) < span.exit) span.leaveAt(-xOf(exit), normals.lane(laneOf(exits, exit)));
  }
}

function spanBox(extent: v128, origin: v128, direction: v128): void {
  const toward = flipBy(extent, direction);
  // A ray that runs within the plane of a face divides zero by zero. It counts as inside that slab.
  const entries = most(splat(-Infinity), div(sub(negate(toward), origin), direction));
  const exits = negate(least(splat(Infinity), div(sub(toward, origin), direction)));
  span.entry = xOf(greatestComponent(entries));
  span.exit = -xOf(greatestComponent(exits));
  span.entryNormal = keep(greatestAxis(entries), flipBy(splat(-1), direction));
  span.exitNormal = keep(greatestAxis(exits), flipBy(splat(1), direction));
}

/** Keeps what lies between the planes y = ±halfHeight. */
export function clipByHeight(halfHeight: f32, origin: v128, direction: v128): void {
  span.clipByPlane(f32x4(0, 1, 0, 0), yOf(origin) - halfHeight, yOf(direction));
  span.clipByPlane(f32x4(0, -1, 0, 0), -yOf(origin) - halfHeight, -yOf(direction));
}

export function spanCylinder(halfHeight: f32, radius: f32, origin: v128, direction: v128): void {
  span.clipByBall(mul(origin, f32x4(1, 0, 1, 0)), mul(direction, f32x4(1, 0, 1, 0)), radius);
  clipByHeight(halfHeight, origin, direction);
}

function spanCapsule(shape: Shape, origin: v128, direction: v128): void {
  spanCylinder(yOf(shape.core), shape.radius, origin, direction);
  if (span.isEmpty) span.setEmpty();
  // The cylinder's flat ends lie inside the caps, which therefore reach farther wherever the ray crosses one.
  for (let end = 0; end < 2; end++) {
    cap.setEndless();
    cap.clipByBall(end === 0 ? sub(origin, shape.core) : add(origin, shape.core), direction, shape.radius);
    span.unite(cap);
  }
}

/** Sets `span` for a ray in a convex shape's space. False if the kernel has no routine for the shape. */
export function findSpan(shape: Shape, origin: v128, direction: v128): bool {
  const kind = shape.kind;
  span.setEndless();
  if (kind === ShapeKind.Ball) span.clipByBall(origin, direction, shape.radius);
  else if (kind === ShapeKind.Capsule) spanCapsule(shape, origin, direction);
  else if (shape.radius > 0) return false;
  else if (kind === ShapeKind.Box) spanBox(shape.core, origin, direction);
  else if (kind === ShapeKind.Hull && changetype<Hull>(shape).isSolid)
    spanHull(changetype<Hull>(shape), origin, direction);
  else if (kind === ShapeKind.HalfSpace)
    span.clipByPlane(shape.core, dot(shape.core, origin), dot(shape.core, direction));
  else return findOwnSpan(shape, origin, direction);
  return true;
}
