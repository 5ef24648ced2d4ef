// Turns the sides with which two shapes face each other into contact points: the ends of their overlap, seen along the
// normal. A side is one word, with x and y of each of its ends.
import { Transform } from '../../math/2d/transform';
import {
  add,
  addProduct,
  addScaled,
  choose,
  div,
  flipBy,
  greater,
  least,
  lesser,
  most,
  mul,
  negate,
  scale,
  splat,
  sub,
  zero,
} from '../../math/lanes';
import { allX, allY, greatestAxis, perpendicular, wOf, xOf, yOf, zOf } from '../../math/vector';
import { highHalves, interleaveLow, lowHalves } from '../../math/word';
import { Facet } from '../../shapes/2d/facet';
import { Hull } from '../../shapes/hull';
import { Shape, ShapeKind } from '../../shapes/shape';
import { PROBE_TILT, probeCorner, userSupport } from '../../shapes/user-support';
import { SLOP } from '../../tolerances';
import { inUnits } from '../../world';
import { clipped, collision } from '../patch';

/** The side of a shape's core that faces `direction`, a unit vector in the shape's space. It may be a point. @inline */
function sideOf(shape: Shape, direction: v128): v128 {
  const kind = shape.kind;
  if (kind === ShapeKind.Box) {
    const corner = flipBy(shape.core, direction);
    return lowHalves(corner, choose(greatestAxis(f32x4.abs(direction)), corner, negate(corner)));
  }
  if (kind === ShapeKind.Hull) {
    const hull = changetype<Hull>(shape);
    const ends = hull.face(hull.faceToward(direction)).block(0);
    return interleaveLow(ends.x, ends.y);
  }
  if (kind <= ShapeKind.Capsule) return lowHalves(shape.core, negate(shape.core));
  if (kind === ShapeKind.Facet) return lowHalves(changetype<Facet>(shape).a, changetype<Facet>(shape).b);
  return probeSide(shape, direction);
}

function probeSide(shape: Shape, direction: v128): v128 {
  const tip = userSupport(shape, direction);
  const tilt = scale(perpendicular(direction), PROBE_TILT);
  const first = probeCorner(shape, add(direction, tilt), tip);
  return lowHalves(first, probeCorner(shape, sub(direction, tilt), tip));
}

/** Fills `clipped` from the sides with which two convex shapes face each other along `normal`. */
export function clipShapes(a: Shape, b: Shape, pose: Transform, normal: v128, tolerance: f32): void {
  clipped.begin(normal);
  if (b.kind === ShapeKind.Ball) return;
  const tangent = perpendicular(normal);
  const local = sideOf(b, pose.unrotate(negate(normal)));
  const sideB = lowHalves(pose.apply(local), pose.apply(highHalves(local, local)));
  let sideA = sideB;
  if (a.kind !== ShapeKind.HalfSpace) sideA = sideOf(a, normal);

  // The four ends, A's and then B's, by their places along the tangent and their heights along the normal.
  const x = v128.shuffle<f32>(sideA, sideB, 0, 2, 4, 6);
  const y = v128.shuffle<f32>(sideA, sideB, 1, 3, 5, 7);
  const places = addProduct(mul(x, allX(tangent)), y, allY(tangent));
  let heights = addProduct(mul(x, allX(normal)), y, allY(normal));
  if (a.kind === ShapeKind.HalfSpace) heights = highHalves(zero(), heights);
  const otherPlaces = v128.shuffle<f32>(places, places, 1, 0, 3, 2);
  const lows = least(places, otherPlaces);
  const highs = most(places, otherPlaces);
  const low = greater(xOf(lows) - tolerance, zOf(lows));
  const high = lesser(xOf(highs) + tolerance, zOf(highs));
  if (low > high) return;

  // The heights of both sides at both ends of the overlap.
  const ends = f32x4(low, high, low, high);
  const start = v128.shuffle<f32>(places, places, 0, 0, 2, 2);
  const base = v128.shuffle<f32>(heights, heights, 0, 0, 2, 2);
  const run = sub(v128.shuffle<f32>(places, places, 1, 1, 3, 3), start);
  const rise = sub(v128.shuffle<f32>(heights, heights, 1, 1, 3, 3), base);
  const levels = addProduct(base, rise, least(splat(1), most(zero(), div(sub(ends, start), run))));
  addEnd(scale(tangent, low), xOf(levels) + a.radius, zOf(levels) - b.radius);
  if (high - low > inUnits(SLOP)) addEnd(scale(tangent, high), yOf(levels) + a.radius, wOf(levels) - b.radius);
  else if (wOf(levels) - yOf(levels) < zOf(levels) - xOf(levels)) {
    clipped.begin(normal);
    addEnd(scale(tangent, high), yOf(levels) + a.radius, wOf(levels) - b.radius);
  }
}

/** @inline */
function addEnd(place: v128, levelA: f32, levelB: f32): void {
  if (levelB - levelA <= collision.margin) clipped.add(addScaled(place, clipped.normal, levelA), levelB - levelA);
}
