import { DunlinError } from '../../errors/index.js';
import { type Frame, IDENTITY } from '../base/frame.js';
import { Vector } from '../base/vector.js';
import { POINT } from '../forms/box.js';
import type { Convex } from '../forms/convex.js';
import { userCode } from '../forms/opaque.js';
import type { Gap } from './gap.js';
import { Simplex, type Vertex } from './simplex.js';
import { LEAST_NOISE, ROUNDING } from './tolerances.js';

const reversed = new Vector();

/** The Minkowski difference of two cores, first minus second, in the first's frame, with a simplex inside it. */
export class Difference {
  first: Convex = POINT;
  second: Convex = POINT;
  /** Where the second shape is. A cast moves it. */
  readonly offset: Vector = new Vector();
  readonly simplex: Simplex = new Simplex();
  /** The rounding error of a point, going by the largest coordinate so far. */
  noise: number = 0;
  /** How far the last support point lies along its direction. */
  extent: number = 0;
  private frame: Frame = IDENTITY;

  begin(first: Convex, second: Convex, frame: Frame): this {
    if (userCode.running) throw new DunlinError('INVALID_STATE', 'support() may not run queries');
    this.first = first;
    this.second = second;
    this.frame = frame;
    this.offset.copy(frame.origin);
    this.noise = LEAST_NOISE + ROUNDING * (frame.origin.largest() + first.radius + second.radius);
    return this;
  }

  /** Starts the simplex with one vertex, and sets `direction` to the way that it was sought. */
  seed(direction: Vector): void {
    if (!direction.copy(this.offset).normalize()) direction.set(0, 1, 0);
    this.support(direction, this.simplex.vertices[0]);
    this.simplex.count = 1;
    this.simplex.solve();
  }

  /** Also sets `extent`. */
  support(direction: Vector, out: Vertex): void {
    const { point, on1, on2 } = out;
    const { frame, offset } = this;
    this.first.core.support(direction, on1);
    this.second.core.support(frame.unrotate(reversed.setNegated(direction), reversed), on2);
    frame.rotate(on2, on2);
    point.x = on1.x - on2.x - offset.x;
    point.y = on1.y - on2.y - offset.y;
    point.z = on1.z - on2.z - offset.z;
    this.extent = point.x * direction.x + point.y * direction.y + point.z * direction.z;
    // Half the sum of the magnitudes stands in for the largest, which would take branches.
    const size =
      Math.abs(on1.x) + Math.abs(on1.y) + Math.abs(on1.z) + Math.abs(on2.x) + Math.abs(on2.y) + Math.abs(on2.z);
    if ((ROUNDING / 2) * size > this.noise) this.noise = (ROUNDING / 2) * size;
  }

  /** Works out the point of a vertex for the present offset. */
  place({ point, on1, on2 }: Vertex): void {
    const { offset } = this;
    point.x = on1.x - on2.x - offset.x;
    point.y = on1.y - on2.y - offset.y;
    point.z = on1.z - on2.z - offset.z;
  }

  /** Sets the points of `gap` from the simplex, given its normal and distance. */
  witness(gap: Gap): void {
    const { vertices, weights, count } = this.simplex;
    gap.point1.set(0, 0, 0);
    for (let i = 0; i < count; i++) gap.point1.addScaled(vertices[i].on1, weights[i]);
    gap.point2.copy(gap.point1).addScaled(gap.normal, gap.dist);
    gap.noise = this.noise;
  }
}

/** The one difference in use. Only a user's `support` runs while it is, and that may not start another. */
export const difference: Difference = new Difference();
