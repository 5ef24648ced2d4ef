import { Transform } from '#math/transform';
import { Shape, ShapeKind } from '../shapes/shape';
import { ENDLESS } from '../tolerances';
import { collideConvex } from './convex';
import { collideMeshes } from './meshes';
import { collision } from './patch';
import { collideBoxWithBall, collideCapsules, collideRoundWithBall } from './round';

/** Fills `collision` for B at `pose` in A's frame. A's kind is not before B's. A mesh looks `padding` around the other shape. @inline */
export function collideShapes(a: Shape, b: Shape, pose: Transform, padding: f32): void {
  if (a.kind <= ShapeKind.Capsule) {
    if (b.kind === ShapeKind.Ball) collideRoundWithBall(a, b, pose);
    else if (!collideCapsules(a, b, pose)) collideConvex(a, b, pose);
  } else if (b.kind === ShapeKind.HalfSpace) collision.clearance = ENDLESS;
  else if (a.kind === ShapeKind.Mesh || b.kind === ShapeKind.Mesh) collideMeshes(a, b, pose, padding);
  else if (a.kind !== ShapeKind.Box || b.kind !== ShapeKind.Ball || !collideBoxWithBall(a, b, pose))
    collideConvex(a, b, pose);
}
