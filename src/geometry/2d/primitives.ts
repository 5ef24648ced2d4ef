import type { Vec2Like } from '../../input/vectors.js';
import type { Vec2 } from '../../math/index.js';
import { checkSize } from '../base/limits.js';
import { Moments } from '../base/moments.js';
import { readDirection } from '../base/space.js';
import type { Stretch } from '../base/stretch.js';
import { Vector } from '../base/vector.js';
import { Box, POINT, Spine } from '../forms/box.js';
import { Convex } from '../forms/convex.js';
import { Plane } from '../forms/plane.js';
import { checkConvex, readHalfExtents, roundedForm } from '../support.js';
import { ConvexHull, stretchedHull } from './convex-hull.js';
import { type ConvexShape, Primitive, Shape } from './shape.js';
import { space } from './space.js';

/** A disc. */
export class Ball extends Primitive {
  override readonly kind = 'ball';
  readonly radius: number;

  constructor(radius: number) {
    super();
    this.radius = checkSize(radius, 'radius');
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const factor = stretch.uniform();
    return factor === null ? stretchedHull(this, stretch) : new Ball(this.radius * factor);
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(POINT.core, this.radius);
  }
}

/** A rectangle, given by half its size along each axis. */
export class Cuboid extends Primitive {
  override readonly kind = 'cuboid';
  readonly halfExtents: Readonly<Vec2>;

  constructor(halfExtents: Vec2Like) {
    super();
    this.halfExtents = space.vector(readHalfExtents(space, halfExtents));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const { x, y } = this.halfExtents;
    const sizes = stretch.sizes();
    if (sizes) return new Cuboid([x * sizes.x, y * sizes.y]);
    return new ConvexHull(stretch.points(Float64Array.of(-x, -y, x, -y, x, y, -x, y)));
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new Box(readHalfExtents(space, this.halfExtents), 2));
  }
}

/** All points within `radius` of a segment along Y. `halfHeight` does not count the caps. */
export class Capsule extends Primitive {
  override readonly kind = 'capsule';
  readonly halfHeight: number;
  readonly radius: number;

  constructor(halfHeight: number, radius: number) {
    super();
    this.halfHeight = checkSize(halfHeight, 'halfHeight');
    this.radius = checkSize(radius, 'radius');
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const factor = stretch.uniform();
    return factor === null ? stretchedHull(this, stretch) : new Capsule(this.halfHeight * factor, this.radius * factor);
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new Spine(this.halfHeight), this.radius);
  }
}

/** All points within `radius` of a convex shape. It is larger than `inner` by that much on every side. */
export class Rounded extends Primitive {
  override readonly kind = 'rounded';
  readonly inner: ConvexShape;
  readonly radius: number;

  constructor(inner: ConvexShape, radius: number) {
    super();
    this.inner = checkConvex(inner, 'inner', 2);
    this.radius = checkSize(radius, 'radius');
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const factor = stretch.uniform();
    if (factor === null) return stretchedHull(this, stretch);
    return new Rounded(this.inner.stretched(stretch) as ConvexShape, this.radius * factor);
  }

  /** @internal */
  protected override createForm(): Convex {
    return roundedForm(this.inner, this.radius);
  }
}

/** All that lies behind a line through the origin. */
export class HalfSpace extends Shape {
  override readonly kind = 'halfSpace';
  /** Of unit length, pointing out. */
  readonly normal: Readonly<Vec2>;

  constructor(normal: Vec2Like) {
    super();
    this.normal = space.vector(readDirection(space, normal, 'normal', new Vector()));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new HalfSpace(space.vector(stretch.normal(new Vector(this.normal.x, this.normal.y))));
  }

  /** @internal */
  protected override createForm(): Plane {
    return new Plane(new Vector(this.normal.x, this.normal.y));
  }

  /** @internal */
  protected override moments(): Moments {
    return new Moments();
  }
}
