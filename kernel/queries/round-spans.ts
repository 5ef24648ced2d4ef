// Spans through the shapes that are the same in both dimensions.
import { add, div, flipBy, keep, least, most, mul, negate, splat, sub } from '../math/lanes';
import { greatestAxis, greatestComponent, xOf, yOf } from '../math/vector';
import { workspace } from '../memory/workspace';
import { Shape } from '../shapes/shape';
import { Span, span } from './span';

const cap = workspace<Span>();

export function spanBox(extent: v128, origin: v128, direction: v128): void {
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

export function spanCapsule(shape: Shape, origin: v128, direction: v128): void {
  spanCylinder(yOf(shape.core), shape.radius, origin, direction);
  if (span.isEmpty) span.setEmpty();
  // The cylinder's flat ends lie inside the caps, which therefore reach farther wherever the ray crosses one.
  for (let end = 0; end < 2; end++) {
    cap.setEndless();
    cap.clipByBall(end === 0 ? sub(origin, shape.core) : add(origin, shape.core), direction, shape.radius);
    span.unite(cap);
  }
}
