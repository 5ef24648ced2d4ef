import {
  type Body,
  type ConstraintBody,
  computeLagrangeUpdate,
  computeLagrangeUpdateWithGradients,
  type UserConstraint,
} from 'dunlin/3d';
import { Vec3 } from 'dunlin/math';

/** One over the stiffness of an edge of the skin, in m/N, and of the air, in m⁵/N. */
const SKIN_COMPLIANCE = 0.02;
const AIR_COMPLIANCE = 0.002;

const cross = new Vec3();
const shift = new Vec3();
const pair = [0, 0];

/**
 * A closed mesh with a body at each vertex, whose edges stretch and whose volume stays: one constraint over any number
 * of bodies. It solves each part once in a substep, so its Lagrange multipliers are always 0 at the start.
 */
export class BalloonConstraint implements UserConstraint {
  readonly bodies: readonly Body[];
  /** The volume to keep, as a part of the first. */
  inflation = 1;
  private readonly triangles: Uint32Array;
  private readonly edges: { from: number; to: number; length: number }[];
  private readonly points: Vec3[];
  /** How the volume grows as each point moves. */
  private readonly gradients: Vec3[];
  private readonly inverseMasses: number[];
  private readonly firstVolume: number;

  constructor(bodies: readonly Body[], triangles: Uint32Array, lines: Uint32Array) {
    this.bodies = bodies;
    this.triangles = triangles;
    this.points = bodies.map((body) => body.position());
    this.edges = Array.from({ length: lines.length / 2 }, (_, edge) => {
      const [from, to] = lines.subarray(2 * edge);
      return { from, to, length: this.points[from].distance(this.points[to]) };
    });
    this.gradients = bodies.map(() => new Vec3());
    this.inverseMasses = bodies.map((body) => 1 / body.mass());
    this.firstVolume = this.measure();
  }

  solve(bodies: readonly ConstraintBody[], seconds: number): void {
    const { points } = this;
    for (let index = 0; index < bodies.length; index++) bodies[index].position(points[index]);
    this.keepEdges(seconds);
    this.keepVolume(seconds);
    for (let index = 0; index < bodies.length; index++) {
      bodies[index].translate(points[index].sub(bodies[index].position(shift), shift));
    }
  }

  private keepEdges(seconds: number): void {
    const { points, inverseMasses } = this;
    for (const { from, to, length } of this.edges) {
      const error = points[to].sub(points[from], shift).length() - length;
      pair[0] = inverseMasses[from];
      pair[1] = inverseMasses[to];
      const change = computeLagrangeUpdate(0, error, pair, SKIN_COMPLIANCE, seconds);
      shift.normalizeOrZero(shift);
      points[from].addScaled(shift, -change * pair[0], points[from]);
      points[to].addScaled(shift, change * pair[1], points[to]);
    }
  }

  private keepVolume(seconds: number): void {
    const { points, gradients, inverseMasses } = this;
    const error = this.measure() - this.inflation * this.firstVolume;
    const change = computeLagrangeUpdateWithGradients(0, error, gradients, inverseMasses, AIR_COMPLIANCE, seconds);
    for (let index = 0; index < points.length; index++) {
      points[index].addScaled(gradients[index], change * inverseMasses[index], points[index]);
    }
  }

  /** The volume now, as a part of the first. */
  fullness(): number {
    for (const [index, body] of this.bodies.entries()) body.position(this.points[index]);
    return this.measure() / this.firstVolume;
  }

  /** Sums the tetrahedra between each triangle and the origin, and fills in the gradients. */
  private measure(): number {
    const { points, gradients, triangles } = this;
    for (const gradient of gradients) gradient.set(0, 0, 0);
    for (let corner = 0; corner < triangles.length; corner++) {
      const first = corner - (corner % 3);
      const next = points[triangles[first + ((corner + 1) % 3)]];
      const last = points[triangles[first + ((corner + 2) % 3)]];
      const gradient = gradients[triangles[corner]];
      gradient.addScaled(next.cross(last, cross), 1 / 6, gradient);
    }
    // The volume is cubic in the points, so it is a third of this sum.
    return points.reduce((sum, point, index) => sum + point.dot(gradients[index]), 0) / 3;
  }
}
