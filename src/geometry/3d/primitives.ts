import type { Vec3Like } from '../../input/vectors.js';
import type { Vec3 } from '../../math/index.js';
import { checkSize } from '../base/limits.js';
import { Moments, symmetricMoments } from '../base/moments.js';
import { readDirection } from '../base/space.js';
import type { Stretch } from '../base/stretch.js';
import { Vector } from '../base/vector.js';
import { Box, POINT, Spine } from '../forms/box.js';
import { Convex } from '../forms/convex.js';
import { Plane } from '../forms/plane.js';
import { readHalfExtents } from '../support.js';
import { ConvexHull, stretchedHull } from './convex-hull.js';
import { roundedMoments } from './rounded-mass.js';
import { Primitive, Shape } from './shape.js';
import { space } from './space.js';

/** A solid sphere. */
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

  /** @internal */
  protected override moments(): Moments {
    const squared = this.radius * this.radius;
    return symmetricMoments((4 / 3) * Math.PI * squared * this.radius, squared / 5, squared / 5, squared / 5);
  }
}

/** A box, given by half its size along each axis. */
export class Cuboid extends Primitive {
  override readonly kind = 'cuboid';
  readonly halfExtents: Readonly<Vec3>;

  constructor(halfExtents: Vec3Like) {
    super();
    this.halfExtents = space.vector(readHalfExtents(space, halfExtents));
  }

  /** @internal */
  corners(): Float64Array {
    const { x, y, z } = this.halfExtents;
    return Float64Array.from([-x, x].flatMap((a) => [-y, y].flatMap((b) => [a, b, -z, a, b, z])));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const sizes = stretch.sizes();
    if (!sizes) return new ConvexHull(stretch.points(this.corners()));
    return new Cuboid(sizes.multiply(readHalfExtents(space, this.halfExtents)));
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new Box(readHalfExtents(space, this.halfExtents), 3));
  }

  /** @internal */
  protected override moments(): Moments {
    const { x, y, z } = this.halfExtents;
    return symmetricMoments(8 * x * y * z, (x * x) / 3, (y * y) / 3, (z * z) / 3);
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

  /** @internal */
  protected override moments(): Moments {
    const vertices = Float64Array.of(0, -this.halfHeight, 0, 0, this.halfHeight, 0);
    return roundedMoments({ vertices: this.halfHeight > 0 ? vertices : new Float64Array(3), faces: [] }, this.radius);
  }
}

/** All that lies behind a plane through the origin. */
export class HalfSpace extends Shape {
  override readonly kind = 'halfSpace';
  /** Of unit length, pointing out. */
  readonly normal: Readonly<Vec3>;

  constructor(normal: Vec3Like) {
    super();
    this.normal = space.vector(readDirection(space, normal, 'normal', new Vector()));
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new HalfSpace(stretch.normal(space.readVector(this.normal, 'normal', new Vector())));
  }

  /** @internal */
  protected override createForm(): Plane {
    return new Plane(space.readVector(this.normal, 'normal', new Vector()));
  }

  /** @internal */
  protected override moments(): Moments {
    return new Moments();
  }
}
