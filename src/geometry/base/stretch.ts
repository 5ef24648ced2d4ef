import { invalid } from '../../errors/index.js';
import { Frame } from './frame.js';
import { mapPoints } from './points.js';
import type { Dimension, Space } from './space.js';
import { Vector } from './vector.js';

/** Factors that agree to this ratio count as equal: those taken from an f32 matrix differ by a few of its roundings. */
const SAME_FACTOR = 1e-6;

export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_FACTOR * Math.max(Math.abs(a), Math.abs(b));
}

/** A linear map of a shape. Users give a scale along each axis, but a turned part of a compound sees that as a shear. */
export class Stretch {
  readonly dimension: 2 | 3;
  /** The axes are the columns of the map, and need not be of unit length or at right angles. */
  private readonly map: Frame = new Frame();

  constructor(dimension: 2 | 3) {
    this.dimension = dimension;
  }

  static read<D extends Dimension>(space: Space<D>, factors: D['vectorLike'] | number): Stretch {
    const given = typeof factors === 'number' ? new Array(space.dimension).fill(factors) : factors;
    const { x, y, z } = space.readVector(given, 'factors', new Vector());
    if (x === 0 || y === 0 || (z === 0 && space.dimension === 3)) throw invalid('factors', 'other than zero', factors);
    const stretch = new Stretch(space.dimension);
    stretch.map.xAxis.x = x;
    stretch.map.yAxis.y = y;
    stretch.map.zAxis.z = space.dimension === 3 ? z : 1;
    return stretch;
  }

  /** The same map in the axes of `frame`. */
  within(frame: Frame): Stretch {
    const stretch = new Stretch(this.dimension);
    stretch.map.setProduct(this.map, frame).setRelative(frame, stretch.map).origin.set(0, 0, 0);
    return stretch;
  }

  /**
   * Splits off the turn that is left when the map, in the axes of a part, keeps those axes at right angles: a mirror
   * across a turned part, say. Multiplies `frame` by that turn and returns the plain scale. Otherwise returns itself.
   */
  straightened(frame: Frame): Stretch {
    if (this.factors()) return this;
    const turn = new Frame().copy(this.map);
    const axes = [turn.xAxis, turn.yAxis, turn.zAxis];
    for (const axis of axes) axis.normalize();
    if (axes.some((axis, i) => Math.abs(axis.dot(axes[(i + 1) % 3])) > 1e-12)) return this;
    if (this.mirrors()) turn.xAxis.setNegated(turn.xAxis);
    frame.copy(new Frame().setProduct(frame, turn));
    const stretch = new Stretch(this.dimension);
    stretch.map.setRelative(turn, this.map);
    return stretch;
  }

  /** The scale along each axis, with its sign, or null for a shear. */
  factors(): Vector | null {
    const { xAxis, yAxis, zAxis } = this.map;
    const shear = (along: number, a: number, b: number): boolean =>
      Math.abs(a) + Math.abs(b) > SAME_FACTOR * Math.abs(along);
    if (shear(xAxis.x, xAxis.y, xAxis.z) || shear(yAxis.y, yAxis.z, yAxis.x) || shear(zAxis.z, zAxis.x, zAxis.y)) {
      return null;
    }
    return new Vector(xAxis.x, yAxis.y, this.dimension === 3 ? zAxis.z : xAxis.x);
  }

  /** The same without signs. */
  sizes(): Vector | null {
    const factors = this.factors();
    return factors?.set(Math.abs(factors.x), Math.abs(factors.y), Math.abs(factors.z)) ?? null;
  }

  /** The one factor by which all lengths grow, or null. */
  uniform(): number | null {
    const sizes = this.sizes();
    return sizes && nearlyEqual(sizes.x, sizes.y) && nearlyEqual(sizes.x, sizes.z) ? sizes.x : null;
  }

  mirrors(): boolean {
    return new Vector().setCross(this.map.xAxis, this.map.yAxis).dot(this.map.zAxis) < 0;
  }

  /** Maps a point in place. */
  point(point: Vector): Vector {
    return this.map.rotate(point, point);
  }

  points(points: Float64Array): Float64Array {
    return mapPoints(points, this.dimension, (point) => this.point(point));
  }

  /** Turns a direction in place into the one that picks the same support point before the map. */
  supportDirection(direction: Vector): Vector {
    return this.map.unrotate(direction, direction);
  }

  /** Maps a normal in place by the inverse transpose, up to its length. */
  normal(normal: Vector): Vector {
    const { xAxis, yAxis, zAxis } = this.map;
    const cofactors = new Frame();
    cofactors.xAxis.setCross(yAxis, zAxis);
    cofactors.yAxis.setCross(zAxis, xAxis);
    cofactors.zAxis.setCross(xAxis, yAxis);
    cofactors.rotate(normal, normal).normalize();
    return this.mirrors() ? normal.setNegated(normal) : normal;
  }
}
