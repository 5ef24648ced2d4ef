// A body's mass, from its colliders and from what it has been told.
import { Mat3, Quat, Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { ColliderSettings } from '../colliders/settings.js';
import { typed, type WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import { ORIGIN, type Placement, type Principal, type WorldSpace } from '../space.js';
import { type BodySettings, GREATEST_MASS, LEAST_MASS } from './settings.js';

export interface Mass {
  readonly mass: number;
  readonly center: Vec3;
  readonly inertia: Principal;
}

/** How matter is spread: its centre, and its inertia about that for each kilogram. */
interface Spread {
  readonly center: Vec3;
  readonly tensor: Mat3;
  readonly principal: Principal;
}

interface Solid extends Spread {
  readonly volume: number;
}

/** A moment is at least this share of the largest, or a needle would spin without limit about its own length. */
const LEAST_MOMENT_SHARE = 1e-6;
/** The box around a shape with no volume counts as this thick for its length, so that friction cannot whirl a segment. */
const LEAST_HOLLOW_SHARE = 0.1;
const POINT: Spread = {
  center: Vec3.ZERO,
  tensor: Mat3.IDENTITY,
  principal: { moments: new Vec3(1, 1, 1), frame: Quat.IDENTITY },
};

const solids = new WeakMap<object, Solid>();
const vector = new Vec3();
const matrix = new Mat3();
const part = new Mat3();

/** A shape with no volume is spread like the box around it, in case its body has nothing better. */
function measureHollow<D extends WorldDimension>(space: WorldSpace<D>, shape: D['shape']): Solid {
  if (shape.kind === 'halfSpace') return { ...POINT, volume: 0 };
  const { min, max } = typed<D>(shape).aabb({});
  const corner = (value: D['vector']): Vec3 => new Vec3(value.x, value.y, (value as { z?: number }).z ?? 0);
  const size = corner(max).sub(corner(min));
  if (!size.isFinite() || size.lengthSquared() === 0) return { ...POINT, volume: 0 };
  const depth = LEAST_HOLLOW_SHARE * size.length();
  const padded = size.max(new Vec3(depth, depth, depth));
  const { x, y, z } = padded.mul(padded).scale(1 / 12);
  const tensor = Mat3.fromDiagonal(new Vec3(y + z, z + x, x + y));
  return { volume: 0, center: corner(min).addScaled(size, 0.5), tensor, principal: space.principalOf(tensor) };
}

function solidOf<D extends WorldDimension>(space: WorldSpace<D>, shape: D['shape']): Solid {
  let solid = solids.get(shape);
  if (solid) return solid;
  const { mass, centerOfMass, inertia } = typed<D>(shape).massProperties(1);
  if (mass > 0) {
    const tensor = space.tensorOf(inertia).scale(1 / mass);
    solid = {
      volume: mass,
      center: space.readVector(centerOfMass, 'centerOfMass', new Vec3()),
      tensor,
      principal: space.principalOf(tensor),
    };
  } else solid = measureHollow(space, shape);
  solids.set(shape, solid);
  return solid;
}

function isWeighed<D extends WorldDimension>(collider: ColliderSettings<D>): boolean {
  return !collider.sensor && (collider.density > 0 || collider.shape.kind !== 'custom');
}

/** Throws now whatever working out the mass with this collider would throw later. Only a user's shape can. */
export function checkMassOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  body: BodySettings,
  collider: ColliderSettings<D>,
): void {
  if (body.type === 'dynamic' && isWeighed(collider)) solidOf(space, collider.shape);
}

function withinRange(value: number): number {
  return value === Infinity ? value : Math.min(Math.max(value, LEAST_MASS), GREATEST_MASS);
}

/** kg. 0 if none of them has a volume and a density. */
function sumOfMasses<D extends WorldDimension>(space: WorldSpace<D>, colliders: readonly ColliderOf<D>[]): number {
  let total = 0;
  for (let index = 0; index < colliders.length; index++) {
    const { settings } = colliders[index];
    if (isWeighed(settings)) total += solidOf(space, settings.shape).volume * settings.density;
  }
  return total;
}

export function totalMassOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  body: BodySettings,
  colliders: readonly ColliderOf<D>[],
): number {
  return body.mass ?? withinRange(sumOfMasses(space, colliders) || 1);
}

function centerOf(solid: Solid, { position, rotation }: Placement, out: Vec3): Vec3 {
  return rotation.mulVec3(solid.center, out).add(position, out);
}

/** The inertia of a part about `center`, for each kilogram: its own, turned, and what Steiner's theorem adds. */
function tensorAbout(solid: Solid, placement: Placement, center: Vec3, out: Mat3): Mat3 {
  Mat3.fromQuat(placement.rotation, matrix).mul(solid.tensor, out).mul(matrix.transpose(matrix), out);
  const { x, y, z } = centerOf(solid, placement, vector).sub(center, vector);
  return out.add(
    matrix.set(y * y + z * z, -x * y, -x * z, -x * y, z * z + x * x, -y * z, -x * z, -y * z, x * x + y * y),
    out,
  );
}

/** Colliders that all weigh nothing get equal shares. */
function spreadOf<D extends WorldDimension>(space: WorldSpace<D>, all: readonly ColliderOf<D>[]): Spread {
  const first = all[0]?.settings;
  if (all.length === 1 && first.placement === ORIGIN && isWeighed(first)) return solidOf(space, first.shape);
  const colliders = all.filter(({ settings }: ColliderOf<D>): boolean => isWeighed(settings));
  if (colliders.length === 0) return POINT;
  const total = sumOfMasses(space, colliders);
  const shareOf = (solid: Solid, density: number): number =>
    total > 0 ? (solid.volume * density) / total : 1 / colliders.length;
  const center = new Vec3();
  for (const { settings } of colliders) {
    const solid = solidOf(space, settings.shape);
    center.addScaled(centerOf(solid, settings.placement, vector), shareOf(solid, settings.density), center);
  }
  const tensor = Mat3.ZERO.clone();
  for (const { settings } of colliders) {
    const solid = solidOf(space, settings.shape);
    tensor.add(
      tensorAbout(solid, settings.placement, center, part).scale(shareOf(solid, settings.density), part),
      tensor,
    );
  }
  return { center, tensor, principal: space.principalOf(tensor) };
}

function scaledInertia({ moments: { x, y, z }, frame }: Principal, mass: number): Principal {
  const least = Math.max(LEAST_MOMENT_SHARE * Math.max(x, y, z), Number.MIN_VALUE);
  const moments = new Vec3(
    withinRange(mass * Math.max(x, least)),
    withinRange(mass * Math.max(y, least)),
    withinRange(mass * Math.max(z, least)),
  );
  return { moments, frame };
}

export function massOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  body: BodySettings,
  colliders: readonly ColliderOf<D>[],
): Mass {
  const mass = totalMassOf(space, body, colliders);
  const { center, principal } = spreadOf(space, colliders);
  return { mass, center: body.centerOfMass ?? center, inertia: body.inertia ?? scaledInertia(principal, mass) };
}

/** The inertia as a matrix in the body's space. */
export function tensorOf({ moments, frame }: Principal): Mat3 {
  const axes = Mat3.fromQuat(frame).toArray();
  const sizes = moments.toArray();
  // An infinite moment adds nothing to an entry in which its axis has no part.
  const term = (axis: number, weight: number): number => (Math.abs(weight) < 1e-12 ? 0 : weight * sizes[axis]);
  const entry = (row: number, column: number): number =>
    [0, 1, 2].reduce((sum, axis) => sum + term(axis, axes[3 * axis + row] * axes[3 * axis + column]), 0);
  return Mat3.fromArray(
    Array.from({ length: 9 }, (_, index: number): number => entry(index % 3, Math.floor(index / 3))),
  );
}

function putFreedom(kernel: Kernel, slot: number, locked: string): void {
  if (locked === '') vector.set(1, 1, 1);
  else vector.set(locked.includes('x') ? 0 : 1, locked.includes('y') ? 0 : 1, locked.includes('z') ? 0 : 1);
  kernel.putVector(slot, vector);
}

/** A body that is not dynamic passes no `mass`. It turns about its origin, unless it has been given a centre. */
export function writeMass(kernel: Kernel, address: number, body: BodySettings, mass: Mass | null): void {
  const { moments, frame } = mass?.inertia ?? POINT.principal;
  kernel.putVector(0, mass?.center ?? body.centerOfMass ?? Vec3.ZERO);
  kernel.putRotation(1, frame);
  kernel.putVector(2, vector.set(1 / moments.x, 1 / moments.y, 1 / moments.z));
  kernel.putNumber(3, mass ? 1 / mass.mass : 0);
  putFreedom(kernel, 4, body.lockedAxes.translation);
  putFreedom(kernel, 5, body.lockedAxes.rotation);
  kernel.calls.setMass(address, body.dominance);
}
