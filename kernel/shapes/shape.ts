import { Transform } from '#math/transform';
import { add, least, splat, sub } from '../math/lanes';
import { length } from '../math/vector';

/** In a pair, the shape of the later kind is A, and the other is seen from its frame. */
export enum ShapeKind {
  Ball,
  Capsule,
  Hull,
  Cone,
  Cylinder,
  Box,
  /** One piece of a mesh, made for the moment. */
  Facet,
  /** A user's convex shape, whose support points come from the host. */
  UserConvex,
  Mesh,
  HalfSpace,
  /** A user's shape that only the world's dispatcher knows. */
  User,
}

/** A core, and all that lies within `radius` of it. */
@unmanaged
export class Shape {
  /** The half extents of a box, cylinder or cone; (0, h, 0) for a capsule; the normal of a half-space. */
  core!: v128;
  /** The bounds in the shape's own space, rounding included. */
  center!: v128;
  extent!: v128;
  kind!: ShapeKind;
  radius!: f32;
  /** Of a ball that fits inside. A closed mesh has an estimate. */
  innerRadius!: f32;
  /** From `center` to the farthest point of the core. */
  coreRadius!: f32;
  /** A point well within a convex shape, which `center` need not be. It tells which side of a surface the shape is on. */
  inside!: v128;

  @inline get outerRadius(): f32 {
    return this.coreRadius + this.radius;
  }

  /** How far it can be trusted to hold what sinks into it. A mesh is only a surface. */
  @inline get solidRadius(): f32 {
    return this.kind === ShapeKind.Mesh ? 0 : this.innerRadius;
  }

  @inline get isUsers(): bool {
    return this.kind === ShapeKind.UserConvex || this.kind === ShapeKind.User;
  }

  /** The half extents, around `center`, of a box that holds it when it is turned. */
  @inline extentUnder(turn: Transform): v128 {
    const radius = splat(this.radius);
    return add(least(turn.enclose(sub(this.extent, radius)), splat(this.coreRadius)), radius);
  }

  /** Takes the bounds of the core, and adds the rounding. */
  @inline bound(center: v128, coreExtent: v128): void {
    this.center = center;
    this.extent = add(coreExtent, splat(this.radius));
    this.coreRadius = length(coreExtent);
  }
}
