import { mul, splat, zero } from '../math/lanes';
import { length } from '../math/vector';
import { numberIn, vectorIn } from '../memory/exchange';
import { shapeRegion } from '../memory/region';
import { ENDLESS } from '../tolerances';
import { Hull } from './hull';
import { destroyHull } from './hull-builder';
import { Mesh } from './mesh';
import { destroyMesh } from './mesh-builder';
import { Shape, ShapeKind } from './shape';

/**
 * A shape that is all in its fields. Slots 0 to 4 hold its core, its rounding radius, the inner radius of the core,
 * the centre of its bounds, and a point inside. The core of a user's shape is the half extent of those.
 */
export function createPrimitive(kind: ShapeKind): Shape {
  const shape = shapeRegion.create<Shape>();
  shape.kind = kind;
  shape.core = vectorIn(0);
  shape.radius = numberIn(1);
  shape.innerRadius = numberIn(2) + shape.radius;
  shape.inside = vectorIn(4);
  if (kind === ShapeKind.HalfSpace) {
    shape.bound(zero(), splat(ENDLESS / 2));
    shape.innerRadius = ENDLESS;
  } else shape.bound(vectorIn(3), shape.core);
  if (kind === ShapeKind.Cylinder || kind === ShapeKind.Cone)
    shape.coreRadius = length(mul(shape.core, f32x4(1, 1, 0, 0)));
  return shape;
}

export function destroyShape(shape: Shape): void {
  if (shape.kind === ShapeKind.Hull) destroyHull(changetype<Hull>(shape));
  else if (shape.kind === ShapeKind.Mesh) destroyMesh(changetype<Mesh>(shape));
  else shapeRegion.destroy<Shape>(shape);
}
