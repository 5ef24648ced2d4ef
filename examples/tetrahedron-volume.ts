// An XPBD constraint over four bodies, which keeps the volume between them: the cell of a soft body.
import { type Body, type ConstraintBody, computeLagrangeUpdateWithGradients, type UserConstraint } from 'dunlin/3d';
import type { Vec3 } from 'dunlin/math';

/** For each corner, the opposite face, wound so that its normal points to the corner when the volume is positive. */
const OPPOSITE_FACES = [
  [1, 3, 2],
  [0, 2, 3],
  [0, 3, 1],
  [0, 1, 2],
] as const;

/** Negative once the tetrahedron is inside out. */
export function volumeOf([a, b, c, d]: readonly Vec3[]): number {
  return b.sub(a).cross(c.sub(a)).dot(d.sub(a)) / 6;
}

export class TetrahedronVolume implements UserConstraint {
  readonly bodies: readonly Body[];
  /** m⁵/N: the volume that is lost for each pascal. 0 cannot be compressed. */
  private readonly compliance: number;
  private readonly restVolume: number;
  private lagrange = 0;

  /** It keeps the volume that the bodies have now. */
  constructor(bodies: readonly [Body, Body, Body, Body], compliance: number = 0) {
    this.bodies = bodies;
    this.compliance = compliance;
    this.restVolume = volumeOf(bodies.map((body: Body): Vec3 => body.worldCenterOfMass()));
  }

  clearLagrangeMultipliers(): void {
    this.lagrange = 0;
  }

  solve(bodies: readonly ConstraintBody[], dt: number): void {
    const corners = bodies.map((body: ConstraintBody): Vec3 => body.centerOfMass());
    const inverseMasses = bodies.map((body: ConstraintBody): number => body.inverseMass());
    // The volume is a third of a face's area times the height over it, which gives its gradient for each corner.
    const gradients = OPPOSITE_FACES.map(
      ([a, b, c]): Vec3 =>
        corners[b]
          .sub(corners[a])
          .cross(corners[c].sub(corners[a]))
          .scale(1 / 6),
    );
    const error = volumeOf(corners) - this.restVolume;
    const change = computeLagrangeUpdateWithGradients(
      this.lagrange,
      error,
      gradients,
      inverseMasses,
      this.compliance,
      dt,
    );
    this.lagrange += change;
    for (let corner = 0; corner < 4; corner++)
      bodies[corner].translate(gradients[corner].scale(change * inverseMasses[corner]));
  }
}
