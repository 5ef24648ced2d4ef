import type { Vec2Like } from '../../input/vectors.js';
import type { Vec2 } from '../../math/index.js';
import type { Moments } from '../base/moments.js';
import type { Space } from '../base/space.js';
import type { Stretch } from '../base/stretch.js';
import { Convex } from '../forms/convex.js';
import { UserCore } from '../forms/opaque.js';
import { ShapeOf } from '../shape.js';
import { stretchedSupport, supportOf } from '../support.js';
import { convexMoments } from './mass.js';
import { space, type Two } from './space.js';

/**
 * A 2D shape. Shapes never change, so bodies and worlds can share them. To add one, extend `ConvexShape`. A direct
 * subclass overrides the methods that it needs, and takes part in pair queries through a `QueryDispatcher`.
 */
export abstract class Shape extends ShapeOf<Two> {
  readonly dimension = 2;

  /** @internal */
  get space(): Space<Two> {
    return space;
  }
}

/** A convex shape. A subclass gives `support`, and every query and the simulation follow from that. */
export abstract class ConvexShape extends Shape {
  /** A point of the shape that is farthest along `direction`, which has unit length. Both are in the shape's frame. */
  abstract support(direction: Vec2): Vec2Like;

  /** @internal */
  override stretched(stretch: Stretch): Shape {
    return new StretchedShape(this, stretch);
  }

  /** @internal */
  protected override createForm(): Convex {
    return new Convex(new UserCore(space, this));
  }

  /** @internal */
  protected override moments(): Moments {
    return convexMoments(this.form as Convex);
  }
}

/** A built-in convex shape. */
export abstract class Primitive extends ConvexShape {
  /** A point of the shape that is farthest along `direction`. Both are in the shape's frame. */
  support(direction: Vec2Like, out?: Vec2): Vec2 {
    return supportOf(this, direction, out);
  }
}

class StretchedShape extends ConvexShape {
  private readonly inner: ConvexShape;
  private readonly stretch: Stretch;

  constructor(inner: ConvexShape, stretch: Stretch) {
    super();
    this.inner = inner;
    this.stretch = stretch;
  }

  support(direction: Vec2): Vec2 {
    return stretchedSupport(this.inner, this.stretch, direction);
  }
}
