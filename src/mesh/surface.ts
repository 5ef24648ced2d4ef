import { invalid } from '../errors/index.js';
import { checkFunction } from '../input/checks.js';
import { readVec3 } from '../input/vectors.js';
import { Vec3 } from '../math/vec3.js';
import type { BaseShape } from './base-shape.js';
import { linear, normalizedLinear, spherical } from './interpolation.js';
import { type PointList, readPoint } from './points.js';

const FROM_INTERPOLATE: string = 'a point from base.interpolate';

/** `{ ...icoSphere, interpolate }` still holds the sphere's shortcuts, which would hide the new function. */
function shortcut<Name extends 'interpolateHalf' | 'interpolateMultiple'>(
  base: BaseShape,
  name: Name,
): BaseShape[Name] {
  if (base[name] === undefined) return undefined;
  const family = [linear, spherical, normalizedLinear].find((candidate) => candidate[name] === base[name]);
  return family && family.interpolate !== base.interpolate ? undefined : checkFunction(base[name], `base.${name}`);
}

/** Calls a base shape's interpolation in its quickest form. It lends copies, and checks all that comes back. */
export class Surface {
  private readonly base: BaseShape;
  private readonly interpolate: BaseShape['interpolate'];
  private readonly half: BaseShape['interpolateHalf'];
  private readonly multiple: BaseShape['interpolateMultiple'];
  private readonly a: Vec3 = new Vec3();
  private readonly b: Vec3 = new Vec3();
  private readonly result: Vec3 = new Vec3();
  private readonly results: Vec3[] = [];

  constructor(base: BaseShape) {
    this.base = base;
    this.interpolate = checkFunction(base.interpolate, 'base.interpolate');
    this.half = shortcut(base, 'interpolateHalf');
    this.multiple = shortcut(base, 'interpolateMultiple');
  }

  between(a: Vec3, b: Vec3, p: number, out: Vec3): Vec3 {
    return readVec3(
      this.interpolate.call(this.base, this.a.copy(a), this.b.copy(b), p, this.result),
      FROM_INTERPOLATE,
      out,
    );
  }

  halfway(a: Vec3, b: Vec3, out: Vec3): Vec3 {
    if (this.half === undefined) return this.between(a, b, 0.5, out);
    const point = this.half.call(this.base, this.a.copy(a), this.b.copy(b), this.result);
    return readVec3(point, 'a point from base.interpolateHalf', out);
  }

  /** Adds the point halfway between two of `points`, and gives its index. */
  addHalfway(points: PointList, from: number, to: number): number {
    const { coordinates } = points;
    this.halfway(readPoint(coordinates, from, this.a), readPoint(coordinates, to, this.b), this.result);
    return points.add(this.result, FROM_INTERPOLATE);
  }

  /** Adds `count` evenly spaced points between two of `points`. */
  addBetween(points: PointList, from: number, to: number, count: number): void {
    const { coordinates } = points;
    if (this.multiple === undefined || count === 0) {
      for (let step = 1; step <= count; step++) {
        this.between(
          readPoint(coordinates, from, this.a),
          readPoint(coordinates, to, this.b),
          step / (count + 1),
          this.result,
        );
        points.add(this.result, FROM_INTERPOLATE);
      }
      return;
    }
    const a = readPoint(coordinates, from, this.a);
    const row = this.multiple.call(this.base, a, readPoint(coordinates, to, this.b), count, this.results);
    if (row?.length !== count)
      throw invalid('the result of base.interpolateMultiple', `a list of ${count} points`, row);
    for (let index = 0; index < count; index++) points.add(row[index], 'a point from base.interpolateMultiple');
  }
}
