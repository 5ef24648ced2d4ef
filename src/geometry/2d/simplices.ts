import type { Vec2Like } from '../../input/vectors.js';
import type { Vec2 } from '../../math/index.js';
import type { Stretch } from '../base/stretch.js';
import type { Vector } from '../base/vector.js';
import type { Convex } from '../forms/convex.js';
import { type LocatedOf, locate } from '../locate.js';
import { cornersForm, readCorners, stretchedCorners } from '../support.js';
import { ConvexHull } from './convex-hull.js';
import { Primitive, type Shape } from './shape.js';
import { space, type Two } from './space.js';

/** A shape given by two or three corners, which may coincide. */
export abstract class SimplexShape extends Primitive {
  readonly a: Readonly<Vec2>;
  readonly b: Readonly<Vec2>;
  /** @internal */
  protected readonly corners: readonly Vector[];

  protected constructor(corners: readonly Vec2Like[]) {
    super();
    this.corners = readCorners(space, corners);
    this.a = space.vector(this.corners[0]);
    this.b = space.vector(this.corners[1]);
  }

  /** The point of the shape that is nearest to `point`, and the feature that it lies on, in the shape's frame. */
  locate(point: Vec2Like): LocatedOf<Two> {
    return locate(space, this.corners, point);
  }
}

/** The straight line from `a` to `b`. */
export class Segment extends SimplexShape {
  override readonly kind = 'segment';

  constructor(a: Vec2Like, b: Vec2Like) {
    super([a, b]);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const [a, b] = stretchedCorners(space, this.corners, stretch);
    return new Segment(a, b);
  }

  /** @internal */
  protected override createForm(): Convex {
    return cornersForm(this.corners, 2);
  }
}

/** A filled triangle, with its corners in either order. */
export class Triangle extends SimplexShape {
  override readonly kind = 'triangle';
  readonly c: Readonly<Vec2>;

  constructor(a: Vec2Like, b: Vec2Like, c: Vec2Like) {
    super([a, b, c]);
    this.c = space.vector(this.corners[2]);
  }

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    const [a, b, c] = stretchedCorners(space, this.corners, stretch);
    return new Triangle(a, b, c);
  }

  /** @internal */
  protected override createForm(): Convex {
    return new ConvexHull([this.a, this.b, this.c]).form as Convex;
  }
}
