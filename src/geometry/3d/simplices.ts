import type { Vec3Like } from '../../input/vectors.js';
import type { Vec3 } from '../../math/index.js';
import { Moments } from '../base/moments.js';
import { mean } from '../base/points.js';
import type { Stretch } from '../base/stretch.js';
import { Vector } from '../base/vector.js';
import type { Convex } from '../forms/convex.js';
import { type LocatedOf, locate } from '../locate.js';
import { cornersForm, readCorners, stretchedCorners } from '../support.js';
import { Primitive, type Shape } from './shape.js';
import { space, type Three } from './space.js';

/** A shape given by two, three or four corners, which may coincide. */
export abstract class SimplexShape extends Primitive {
  readonly a: Readonly<Vec3>;
  readonly b: Readonly<Vec3>;
  /** @internal */
  protected readonly corners: readonly Vector[];

  protected constructor(corners: readonly Vec3Like[]) {
    super();
    this.corners = readCorners(space, corners);
    this.a = space.vector(this.corners[0]);
    this.b = space.vector(this.corners[1]);
  }

  /** The point of the shape that is nearest to `point`, and the feature that it lies on, in the shape's frame. */
  locate(point: Vec3Like): LocatedOf<Three> {
    return locate(space, this.corners, point);
  }

  /** @internal */
  protected override createForm(): Convex {
    return cornersForm(this.corners, 3);
  }

  /** @internal */
  protected override moments(): Moments {
    const { corners } = this;
    const moments = new Moments(mean(corners));
    if (corners.length === 4) {
      const [ab, ac, ad] = corners.slice(1).map((corner) => new Vector().setDifference(corner, corners[0]));
      moments.addSimplex(ab.setCross(ab, ac).dot(ad) / 6, corners);
    }
    return moments;
  }
}

/** The straight line from `a` to `b`. */
export class Segment extends SimplexShape {
  override readonly kind = 'segment';

  constructor(a: Vec3Like, b: Vec3Like) {
    super([a, b]);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const [a, b] = stretchedCorners(space, this.corners, stretch);
    return new Segment(a, b);
  }
}

/** A flat triangle, with no front or back. */
export class Triangle extends SimplexShape {
  override readonly kind = 'triangle';
  readonly c: Readonly<Vec3>;

  constructor(a: Vec3Like, b: Vec3Like, c: Vec3Like) {
    super([a, b, c]);
    this.c = space.vector(this.corners[2]);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const [a, b, c] = stretchedCorners(space, this.corners, stretch);
    return new Triangle(a, b, c);
  }
}

/** A solid tetrahedron, with its corners in any order. */
export class Tetrahedron extends SimplexShape {
  override readonly kind = 'tetrahedron';
  readonly c: Readonly<Vec3>;
  readonly d: Readonly<Vec3>;

  constructor(a: Vec3Like, b: Vec3Like, c: Vec3Like, d: Vec3Like) {
    super([a, b, c, d]);
    this.c = space.vector(this.corners[2]);
    this.d = space.vector(this.corners[3]);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const [a, b, c, d] = stretchedCorners(space, this.corners, stretch);
    return new Tetrahedron(a, b, c, d);
  }
}
