import { flipBy } from '../../math/lanes';
import { Hull } from '../hull';
import { Mesh } from '../mesh';
import { Shape, ShapeKind } from '../shape';
import { userSupport } from '../user-support';
import { Facet } from './facet';

/** The point of a shape's core that lies farthest along `direction`. @inline */
export function support(shape: Shape, direction: v128): v128 {
  if (shape.kind === ShapeKind.Hull) return changetype<Hull>(shape).support(direction);
  // The cores of a ball and a capsule are boxes with no width.
  if (shape.kind <= ShapeKind.Box) return flipBy(shape.core, direction);
  if (shape.kind === ShapeKind.Facet) return changetype<Facet>(shape).support(direction);
  return shape.kind === ShapeKind.Mesh ? changetype<Mesh>(shape).support(direction) : userSupport(shape, direction);
}
