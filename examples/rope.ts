// A rope as one XPBD constraint over all its beads. Each link may go slack, but stretches only by its compliance.
import {
  applyPositionalCorrection,
  Ball,
  type Body,
  type ConstraintBody,
  computeLagrangeUpdate,
  type UserConstraint,
  type World,
} from 'dunlin/3d';
import { Vec3 } from 'dunlin/math';

export class Rope implements UserConstraint {
  readonly bodies: readonly Body[];
  /** m/N. 0 is as stiff as the substeps allow. */
  private readonly compliance: number;
  private readonly lengths: Float64Array;
  private readonly lagranges: Float64Array;
  // Kept between calls, because `solve` runs in every substep.
  private readonly start = new Vec3();
  private readonly direction = new Vec3();
  private readonly inverseMasses = new Float64Array(2);

  /** Each link is as long as the gap between its bodies is now. */
  constructor(bodies: readonly Body[], compliance: number = 0) {
    this.bodies = bodies;
    this.compliance = compliance;
    this.lengths = Float64Array.from(bodies.slice(1), (body: Body, link: number): number =>
      body.worldCenterOfMass().distance(bodies[link].worldCenterOfMass()),
    );
    this.lagranges = new Float64Array(this.lengths.length);
  }

  clearLagrangeMultipliers(): void {
    this.lagranges.fill(0);
  }

  solve(bodies: readonly ConstraintBody[], dt: number): void {
    const { start, direction, inverseMasses, lagranges } = this;
    for (let link = 0; link < this.lengths.length; link++) {
      const first = bodies[link];
      const second = bodies[link + 1];
      // The error is C = |x₂ - x₁| - length. Its gradient is the unit direction for x₂, and the opposite for x₁.
      const stretch =
        second.centerOfMass(direction).sub(first.centerOfMass(start), direction).length() - this.lengths[link];
      if (stretch <= 0) continue;
      inverseMasses[0] = first.inverseMass();
      inverseMasses[1] = second.inverseMass();
      const change = computeLagrangeUpdate(lagranges[link], stretch, inverseMasses, this.compliance, dt);
      lagranges[link] += change;
      applyPositionalCorrection(second, first, change, direction.normalize(direction));
    }
  }
}

/** Hangs `count` beads of 100 g from a hook, in a straight line to `end`. Returns the hook and the beads. */
export function addRope(world: World, hook: Vec3, end: Vec3, count: number, compliance: number = 0): Body[] {
  const colliders = [new Ball((0.4 * hook.distance(end)) / count)];
  const bodies = [world.addBody({ type: 'static', position: hook })];
  for (let bead = 1; bead <= count; bead++)
    bodies.push(world.addBody({ position: hook.lerp(end, bead / count), mass: 0.1, linearDamping: 1, colliders }));
  world.addConstraint(new Rope(bodies, compliance));
  return bodies;
}
