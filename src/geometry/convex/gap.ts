import type { Frame } from '../base/frame.js';
import { Vector } from '../base/vector.js';

/** How two shapes stand to each other, in the frame of the first. */
export class Gap {
  /** Negative in overlap. */
  dist: number = 0;
  /** Of unit length, out of the first shape. */
  readonly normal: Vector = new Vector();
  readonly point1: Vector = new Vector();
  readonly point2: Vector = new Vector();
  /** The rounding error of `dist`. */
  noise: number = 0;

  setTransformed(gap: Gap, frame: Frame): void {
    this.dist = gap.dist;
    this.noise = gap.noise;
    frame.rotate(gap.normal, this.normal);
    frame.transform(gap.point1, this.point1);
    frame.transform(gap.point2, this.point2);
  }

  copy(gap: Gap): void {
    this.dist = gap.dist;
    this.noise = gap.noise;
    this.normal.copy(gap.normal);
    this.point1.copy(gap.point1);
    this.point2.copy(gap.point2);
  }

  /** Turns the gap between two cores into that between the rounded shapes. */
  round(first: { readonly radius: number }, second: { readonly radius: number }): void {
    this.dist -= first.radius + second.radius;
    this.point1.addScaled(this.normal, first.radius);
    this.point2.addScaled(this.normal, -second.radius);
  }
}
