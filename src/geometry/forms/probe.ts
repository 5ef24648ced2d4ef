import { Bounds } from '../base/bounds.js';
import { Vector } from '../base/vector.js';
import { ROUNDING } from '../convex/tolerances.js';

/** A box, still or moving, that stands for a point, ray or shape while a tree is searched. */
export class Probe {
  readonly box: Bounds = new Bounds();
  /** Added to each side of the box. */
  margin: number = 0;
  /** Whether the search is in 2D. */
  flat: boolean = false;
  /** Whether the score is a time of impact. Otherwise it is a signed distance. */
  moving: boolean = false;
  readonly velocity: Vector = new Vector();
  /** How fast each side of the box moves outward, to cover a turning shape. */
  growth: number = 0;
  /** The result of `measure`: nothing in the node scores lower. A field, as V8 would box a returned number. */
  bound: number = 0;
  /** Each side of the box, in the order of the sides of a node that they face, and how fast it moves outward. */
  private readonly sides: Float64Array = new Float64Array(6);
  private readonly rates: Float64Array = new Float64Array(6);

  setPoint(point: Vector): void {
    this.box.min.copy(point);
    this.box.max.copy(point);
  }

  /** Takes up the settings, and widens the box by enough to cover its own rounding. */
  prepare(): void {
    const { sides, rates, velocity, growth } = this;
    const { min, max } = this.box;
    const margin = this.margin + ROUNDING * Math.max(-min.x, -min.y, -min.z, max.x, max.y, max.z);
    sides[0] = max.x + margin;
    sides[1] = max.y + margin;
    sides[2] = max.z + margin;
    sides[3] = min.x - margin;
    sides[4] = min.y - margin;
    sides[5] = min.z - margin;
    rates[0] = growth + velocity.x;
    rates[1] = growth + velocity.y;
    rates[2] = growth + velocity.z;
    rates[3] = growth - velocity.x;
    rates[4] = growth - velocity.y;
    rates[5] = growth - velocity.z;
  }

  measure(boxes: Float64Array, node: number): void {
    if (this.moving) this.measureTime(boxes, 6 * node);
    else this.measureDistance(boxes, 6 * node);
  }

  private measureDistance(boxes: Float64Array, at: number): void {
    const { sides } = this;
    const x = Math.max(boxes[at] - sides[0], sides[3] - boxes[at + 3]);
    const y = Math.max(boxes[at + 1] - sides[1], sides[4] - boxes[at + 4]);
    const z = Math.max(boxes[at + 2] - sides[2], sides[5] - boxes[at + 5]);
    // Shapes overlap no more deeply than their boxes. In 2D the boxes have no depth along z, which is no way out.
    if (x <= 0 && y <= 0 && z <= 0) this.bound = this.flat ? Math.max(x, y) : Math.max(x, y, z);
    else this.bound = Math.sqrt((x > 0 ? x * x : 0) + (y > 0 ? y * y : 0) + (z > 0 ? z * z : 0));
  }

  /** The first time at which the gaps on all six sides are closed. */
  private measureTime(boxes: Float64Array, at: number): void {
    const { sides, rates } = this;
    let enter = 0;
    let exit = Infinity;
    for (let side = 0; side < 6; side++) {
      const gap = side < 3 ? boxes[at + side] - sides[side] : sides[side] - boxes[at + side];
      const rate = rates[side];
      if (rate > 0) enter = Math.max(enter, gap / rate);
      else if (gap > 0) exit = -1;
      else if (rate < 0) exit = Math.min(exit, gap / rate);
    }
    this.bound = enter <= exit * (1 + ROUNDING) ? enter : Infinity;
  }
}
