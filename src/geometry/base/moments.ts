import type { Frame } from './frame.js';
import { Vector } from './vector.js';

const offset = new Vector();
const sum = new Vector();

/** The integrals of 1, p and p pᵀ over a region, with p measured from a point near it to keep their precision. */
export class Moments {
  readonly reference: Vector;
  /** An area in 2D. */
  volume: number = 0;
  readonly first: Vector = new Vector();
  /** The xx, yy and zz entries of the second moment. */
  readonly squares: Vector = new Vector();
  /** Its yz, zx and xy entries. */
  readonly products: Vector = new Vector();

  constructor(reference?: Vector) {
    this.reference = reference ? new Vector().copy(reference) : new Vector();
  }

  /** Adds `weight` times the symmetric part of u vᵀ to the second moment. */
  addOuter(weight: number, u: Vector, v: Vector): void {
    this.squares.x += weight * u.x * v.x;
    this.squares.y += weight * u.y * v.y;
    this.squares.z += weight * u.z * v.z;
    this.products.x += (weight * (u.y * v.z + u.z * v.y)) / 2;
    this.products.y += (weight * (u.z * v.x + u.x * v.z)) / 2;
    this.products.z += (weight * (u.x * v.y + u.y * v.x)) / 2;
  }

  /** Adds a volume that is all at one point. */
  addPoint(volume: number, point: Vector): void {
    offset.setDifference(point, this.reference);
    this.volume += volume;
    this.first.addScaled(offset, volume);
    this.addOuter(volume, offset, offset);
  }

  /** Accounts for a volume added at `point` whose own first moment about that point is `weight` times `lean`. */
  addLean(weight: number, lean: Vector, point: Vector): void {
    this.first.addScaled(lean, weight);
    this.addOuter(2 * weight, lean, offset.setDifference(point, this.reference));
  }

  /** Spreads a signed volume evenly over a segment, triangle or tetrahedron. */
  addSimplex(volume: number, corners: readonly Vector[]): void {
    // Over a simplex of n corners, the mean of p pᵀ is (Σ c cᵀ + Σc Σcᵀ) / (n (n + 1)).
    const weight = volume / (corners.length * (corners.length + 1));
    sum.set(0, 0, 0);
    for (const corner of corners) {
      sum.add(offset.setDifference(corner, this.reference));
      this.addOuter(weight, offset, offset);
    }
    this.addOuter(weight, sum, sum);
    this.first.addScaled(sum, volume / corners.length);
    this.volume += volume;
  }

  /** Adds moments that were taken about their own centroid, placed by `frame`. */
  addCentered({ volume, reference, squares, products }: Moments, frame: Frame): void {
    const { xAxis, yAxis, zAxis } = frame;
    this.addPoint(volume, frame.transform(reference, sum));
    this.addOuter(squares.x, xAxis, xAxis);
    this.addOuter(squares.y, yAxis, yAxis);
    this.addOuter(squares.z, zAxis, zAxis);
    this.addOuter(2 * products.x, yAxis, zAxis);
    this.addOuter(2 * products.y, zAxis, xAxis);
    this.addOuter(2 * products.z, xAxis, yAxis);
  }

  /** Moves the reference to the centroid, and makes a negative volume positive. */
  center(): this {
    if (this.volume === 0) return this;
    const { x, y, z } = this.first;
    offset.set(x / this.volume, y / this.volume, z / this.volume);
    this.addOuter(-this.volume, offset, offset);
    this.reference.add(offset);
    this.first.set(0, 0, 0);
    const sign = Math.sign(this.volume);
    this.volume *= sign;
    this.squares.setScaled(this.squares, sign);
    this.products.setScaled(this.products, sign);
    return this;
  }
}

/** The moments of a solid that is symmetric about all three axes, from its means of x², y² and z². */
export function symmetricMoments(volume: number, xx: number, yy: number, zz: number): Moments {
  const moments = new Moments();
  moments.volume = volume;
  moments.squares.set(xx * volume, yy * volume, zz * volume);
  return moments;
}
