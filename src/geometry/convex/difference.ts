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

  support(direction: Vector, out: Vertex): void {
    const { on1, on2 } = out;
    const { xAxis, yAxis, zAxis } = this.frame;
    this.first.core.support(direction, on1);
    reversed.x = -xAxis.dot(direction);
    reversed.y = -yAxis.dot(direction);
    reversed.z = -zAxis.dot(direction);
    this.second.core.support(reversed, on2);
    this.frame.rotate(on2, on2);
    this.place(out);
    const noise = ROUNDING * (on1.largest() + on2.largest());
    if (noise > this.noise) this.noise = noise;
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
