import { addScaled, flipBy, mul } from '../../math/lanes';
import { dot, normalizeOr, yOf } from '../../math/vector';
import { Hull } from '../hull';
import { Mesh } from '../mesh';
import { Shape, ShapeKind } from '../shape';
import { userSupport } from '../user-support';
import { Facet } from './facet';

/** The unit vector at right angles to the y axis that leans most along `direction`. @inline */
export function radialToward(direction: v128): v128 {
  return normalizeOr(mul(direction, f32x4(1, 0, 1, 0)), f32x4(1, 0, 0, 0));
}

function rareSupport(shape: Shape, direction: v128): v128 {
  if (shape.kind === ShapeKind.Mesh) return changetype<Mesh>(shape).support(direction);
  if (shape.kind === ShapeKind.UserConvex) return userSupport(shape, direction);
  const rim = mul(radialToward(direction), shape.core);
  const top = mul(shape.core, f32x4(0, 1, 0, 0));
  if (shape.kind === ShapeKind.Cylinder) return addScaled(rim, top, copysign<f32>(1, yOf(direction)));
  const base = addScaled(rim, top, -1);
  return dot(top, direction) > dot(base, direction) ? top : base;
}

/** The point of a shape's core that lies farthest along `direction`. @inline */
export function support(shape: Shape, direction: v128): v128 {
  const kind = shape.kind;
  if (kind === ShapeKind.Hull) return changetype<Hull>(shape).support(direction);
  // The cores of a ball and a capsule are boxes with no width.
  if (kind <= ShapeKind.Capsule || kind === ShapeKind.Box) return flipBy(shape.core, direction);
  if (kind === ShapeKind.Facet) return changetype<Facet>(shape).support(direction);
  return rareSupport(shape, direction);
}
