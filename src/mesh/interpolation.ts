import { checkFinite, checkInteger } from '../input/checks.js';
import { readVec3, type Vec3Like } from '../input/vectors.js';
import { sinCos } from '../math/portable/trigonometry.js';
import { Vec3 } from '../math/vec3.js';

/** A way from one point to another. Spread one into a base shape to give it that surface. */
export interface Interpolation {
  /** The point a fraction `p` of the way from `a` to `b`. */
  interpolate(a: Vec3Like, b: Vec3Like, p: number, out?: Vec3): Vec3;
  /** The point halfway. */
  interpolateHalf(a: Vec3Like, b: Vec3Like, out?: Vec3): Vec3;
  /** `count` points between the ends, at the fractions 1 / (count + 1), 2 / (count + 1) and so on. */
  interpolateMultiple(a: Vec3Like, b: Vec3Like, count: number, out?: Vec3[]): Vec3[];
}

/** The most points of one `interpolateMultiple`: far more than the longest edge that `subdivide` allows. */
const MOST_POINTS: number = 1_000_000;

const start: Vec3 = new Vec3();
const end: Vec3 = new Vec3();

/** A curve from `start` to `end`. What all its points share is worked out once, by `prepare`. */
interface Curve {
  prepare?(): void;
  at(p: number, out: Vec3): Vec3;
}

class GreatArc implements Curve {
  private readonly along: Vec3 = new Vec3();
  private readonly across: Vec3 = new Vec3();
  private angle: number = Number.NaN;
  private startRadius: number = Number.NaN;
  private endRadius: number = Number.NaN;

  prepare(): void {
    const { along, across } = this;
    this.startRadius = start.length();
    this.endRadius = end.length();
    this.angle = start.angleBetween(end);
    if (start.tryNormalize(along) === null && end.tryNormalize(along) === null) along.set(1, 0, 0);
    // The sum of the two directions keeps the digits that their cross product would lose near a half turn.
    along.cross(end.normalizeOrZero(across).add(along, across), across).cross(along, across);
    // Equal or opposite ends lie on every great circle, so any will do.
    if (across.tryNormalize(across) === null) across.copy(along.anyOrthonormalPair()[0]);
  }

  at(p: number, out: Vec3): Vec3 {
    const { sine, cosine } = sinCos(p * this.angle);
    const radius = this.startRadius + p * (this.endRadius - this.startRadius);
    return this.along.scale(radius * cosine, out).addScaled(this.across, radius * sine, out);
  }
}

const greatArc: GreatArc = new GreatArc();

function interpolationAlong(curve: Curve): Interpolation {
  function between(a: Vec3Like, b: Vec3Like): Curve {
    readVec3(a, 'a', start);
    readVec3(b, 'b', end);
    curve.prepare?.();
    return curve;
  }
  return Object.freeze({
    interpolate: (a: Vec3Like, b: Vec3Like, p: number, out: Vec3 = new Vec3()): Vec3 =>
      between(a, b).at(checkFinite(p, 'p'), out),
    interpolateHalf: (a: Vec3Like, b: Vec3Like, out: Vec3 = new Vec3()): Vec3 => between(a, b).at(0.5, out),
    interpolateMultiple(a: Vec3Like, b: Vec3Like, count: number, out: Vec3[] = []): Vec3[] {
      checkInteger(count, 'count', 0, MOST_POINTS);
      between(a, b);
      for (let index = 0; index < count; index++)
        out[index] = curve.at((index + 1) / (count + 1), out[index] ?? new Vec3());
      out.length = count;
      return out;
    },
  });
}

/** Along the straight line. */
export const linear: Interpolation = interpolationAlong({
  at: (p: number, out: Vec3): Vec3 => start.lerp(end, p, out),
});

/** Along the great circle about the origin, in equal angles. The distance from the origin changes evenly. */
export const spherical: Interpolation = interpolationAlong(greatArc);

/** Along the straight line, pushed out to the unit sphere. Points crowd a little towards the ends. */
export const normalizedLinear: Interpolation = interpolationAlong({
  at(p: number, out: Vec3): Vec3 {
    if (start.lerp(end, p, out).tryNormalize(out) !== null) return out;
    greatArc.prepare(); // The line passes through the origin here, which has no direction.
    return greatArc.at(p, out).normalizeOrZero(out);
  },
});
