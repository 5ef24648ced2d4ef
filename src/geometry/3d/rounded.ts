import { checkSize } from '../base/limits.js';
import type { Moments } from '../base/moments.js';
import type { Stretch } from '../base/stretch.js';
import { Box, Spine } from '../forms/box.js';
import type { Convex } from '../forms/convex.js';
import { Polytope } from '../forms/polytope.js';
import { checkConvex, roundedForm, samplePoints } from '../support.js';
import { stretchedHull } from './convex-hull.js';
import { convexPolyhedron } from './hull/polyhedron.js';
import { octantDirections, revolvedMoments, sampledMoments } from './mass.js';
import { Revolved } from './revolved-cores.js';
import { roundedMoments } from './rounded-mass.js';
import { type ConvexShape, Primitive, type Shape } from './shape.js';

/** All points within `radius` of a convex shape. It is larger than `inner` by that much on every side. */
export class Rounded extends Primitive {
  override readonly kind = 'rounded';
  readonly inner: ConvexShape;
  readonly radius: number;

  constructor(inner: ConvexShape, radius: number) {
    super();
    this.inner = checkConvex(inner, 'inner', 3);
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

  /** @internal */
  protected override moments(): Moments {
    const form = this.form as Convex;
    const { core, radius } = form;
    if (core instanceof Polytope) return roundedMoments(convexPolyhedron(core.points), radius);
    if (core instanceof Box || core instanceof Spine) {
      const corners = samplePoints(roundedForm(this, -radius), octantDirections(1), 3);
      return roundedMoments(convexPolyhedron(corners), radius);
    }
    return core instanceof Revolved ? revolvedMoments(form) : sampledMoments(form);
  }
}
