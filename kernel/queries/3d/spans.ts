import { add, addScaled, bits, mul, negate, sub, zero } from '../../math/lanes';
import { cross, dot, xOf, yOf } from '../../math/vector';
import { Mesh } from '../../shapes/mesh';
import { Shape, ShapeKind } from '../../shapes/shape';
import { clipByHeight, spanCylinder } from '../convex-spans';
import { span } from '../span';

/** Inside the endless double cone, a t² + 2 b t + c is negative. The slab then picks the lower half. */
function spanCone(shape: Shape, origin: v128, direction: v128): void {
  const slope = xOf(shape.core) / (2 * yOf(shape.core));
  const metric = f32x4(1, -slope * slope, 1, 0);
  const fromTip = sub(origin, mul(shape.core, f32x4(0, 1, 0, 0)));
  const a = dot(mul(metric, direction), direction);
  const b = dot(mul(metric, direction), fromTip);
  const c = dot(mul(metric, fromTip), fromTip);
  const discriminant = b * b - a * c;
  if (discriminant < 0 && a > 0) {
    span.setEmpty();
    return;
  }
  const pivot = -(b + copysign<f32>(sqrt<f32>(max<f32>(discriminant, 0)), b));
  const one = pivot / a;
  const other = pivot === 0 ? one : c / pivot;
  const near = min(one, other);
  const far = max(one, other);
  const entry = a >= 0 ? near : yOf(direction) < 0 ? far : <f32>-Infinity;
  const exit = a >= 0 ? far : yOf(direction) < 0 ? <f32>Infinity : near;
  span.enterAt(entry, mul(metric, addScaled(fromTip, direction, entry)));
  span.leaveAt(exit, mul(metric, addScaled(fromTip, direction, exit)));
  clipByHeight(yOf(shape.core), origin, direction);
}

/** Sets `span` for the shapes with no rounding that only this dimension has. False for any other. @inline */
export function findOwnSpan(shape: Shape, origin: v128, direction: v128): bool {
  if (shape.kind === ShapeKind.Cylinder) spanCylinder(yOf(shape.core), xOf(shape.core), origin, direction);
  else if (shape.kind === ShapeKind.Cone) spanCone(shape, origin, direction);
  else return false;
  return true;
}

/**
 * How far along a ray it crosses the triangle of a leaf, or infinity. A hit leaves the normal that faces the ray in
 * `span.entryNormal`. Neighbours work out the same volume for the edge that they share, so no ray slips between them.
 * @inline
 */
export function crossLeaf(mesh: Mesh, leaf: i32, origin: v128, direction: v128, limit: f32): f32 {
  const triangle = mesh.piece(leaf >> 1);
  const a = sub(mesh.vertex(triangle.a), origin);
  const b = sub(mesh.vertex(triangle.b), origin);
  const c = sub(mesh.vertex(triangle.c), origin);
  const volumes = f32x4(
    dot(cross(sub(b, a), add(a, b)), direction),
    dot(cross(sub(c, b), add(b, c)), direction),
    dot(cross(sub(a, c), add(c, a)), direction),
    0,
  );
  if (bits(f32x4.lt(volumes, zero())) !== 0 && bits(f32x4.gt(volumes, zero())) !== 0) return Infinity;
  const normal = cross(sub(b, a), sub(c, a));
  const rate = dot(normal, direction);
  const distance = dot(normal, a) / rate;
  if (!(distance >= 0 && distance <= limit)) return Infinity;
  span.entryNormal = rate < 0 ? normal : negate(normal);
  return distance;
}
