import { cos, sin } from '../../math/index.js';
import { checkSize } from '../base/limits.js';
import { type Moments, symmetricMoments } from '../base/moments.js';
import { nearlyEqual, type Stretch } from '../base/stretch.js';
import { Convex } from '../forms/convex.js';
import { ConvexHull } from './convex-hull.js';
import { ConeCore, CylinderCore } from './revolved-cores.js';
import { Primitive, type Shape } from './shape.js';

const RING_POINTS = 32;

function ring(y: number, radius: number): number[] {
  const angles = Array.from({ length: RING_POINTS }, (_, i) => (2 * Math.PI * i) / RING_POINTS);
  return angles.flatMap((angle) => [radius * cos(angle), y, radius * sin(angle)]);
}

/** A cylinder along Y. */
export class Cylinder extends Primitive {
  override readonly kind = 'cylinder';
  readonly halfHeight: number;
  readonly radius: number;

  constructor(halfHeight: number, radius: number) {
    super();
    this.halfHeight = checkSize(halfHeight, 'halfHeight');
    this.radius = checkSize(radius, 'radius');
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const { halfHeight, radius } = this;
    const sizes = stretch.sizes();
    if (sizes && nearlyEqual(sizes.x, sizes.z)) return new Cylinder(halfHeight * sizes.y, radius * sizes.x);
    return new ConvexHull(stretch.points(Float64Array.of(...ring(-halfHeight, radius), ...ring(halfHeight, radius))));
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new CylinderCore(this.halfHeight, this.radius, this.radius));
  }

  /** @internal */
  protected override moments(): Moments {
    const { halfHeight: h, radius: r } = this;
    return symmetricMoments(2 * Math.PI * r * r * h, (r * r) / 4, (h * h) / 3, (r * r) / 4);
  }
}

/** A cone with its tip at y = `halfHeight` and its base at y = -`halfHeight`. */
export class Cone extends Primitive {
  override readonly kind = 'cone';
  readonly halfHeight: number;
  readonly radius: number;

  constructor(halfHeight: number, radius: number) {
    super();
    this.halfHeight = checkSize(halfHeight, 'halfHeight');
    this.radius = checkSize(radius, 'radius');
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const { halfHeight, radius } = this;
    const factors = stretch.factors();
    if (factors && factors.y > 0 && nearlyEqual(Math.abs(factors.x), Math.abs(factors.z))) {
      return new Cone(halfHeight * factors.y, radius * Math.abs(factors.x));
    }
    return new ConvexHull(stretch.points(Float64Array.of(...ring(-halfHeight, radius), 0, halfHeight, 0)));
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new ConeCore(this.halfHeight, this.radius, 0));
  }

  /** @internal */
  protected override moments(): Moments {
    const { halfHeight: h, radius: r } = this;
    const moments = symmetricMoments((2 / 3) * Math.PI * r * r * h, 0.15 * r * r, 0.15 * h * h, 0.15 * r * r);
    moments.reference.y = -h / 2;
    return moments;
  }
}
