// A body's mass, from its colliders and from what it has been told.
import { Mat3, Quat, Vec3 } from '../../math/index.js';
import type { ColliderSettings } from '../colliders/settings.js';
import { typed, type WorldDimension } from '../dimension.js';
import type { Kernel } from '../kernel/kernel.js';
import { ORIGIN, type Principal, type WorldSpace } from '../space.js';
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
const POINT: Spread = {
  center: Vec3.ZERO,
  tensor: Mat3.IDENTITY,
  principal: { moments: new Vec3(1, 1, 1), frame: Quat.IDENTITY },
};

const solids = new WeakMap<object, Solid>();

/** A shape with no volume is spread like the box around it, in case its body has nothing better. */
function measureHollow<D extends WorldDimension>(space: WorldSpace<D>, shape: D['shape']): Solid {
  if (shape.kind === 'halfSpace') return { ...POINT, volume: 0 };
  const { min, max } = typed<D>(shape).aabb({});
  const corner = (value: D['vector']): Vec3 => new Vec3(value.x, value.y, (value as { z?: number }).z ?? 0);
  const size = corner(max).sub(corner(min));
  if (!size.isFinite() || size.lengthSquared() === 0) return { ...POINT, volume: 0 };
  const { x, y, z } = size.mul(size).scale(1 / 12);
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

/** What a point of 1 kg at `offset` adds to an inertia: Steiner's theorem. */
function pointTensor({ x, y, z }: Vec3): Mat3 {
  return new Mat3(y * y + z * z, -x * y, -x * z, -x * y, z * z + x * x, -y * z, -x * z, -y * z, x * x + y * y);
}

/** `shares` are the colliders' parts of the whole mass. */
function spreadOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  colliders: readonly ColliderSettings<D>[],
  shares: readonly number[],
): Spread {
  if (colliders.length === 0) return POINT;
  if (colliders.length === 1 && colliders[0].placement === ORIGIN) return solidOf(space, colliders[0].shape);
  const centers = colliders.map(
    ({ shape, placement }): Vec3 => placement.rotation.mulVec3(solidOf(space, shape).center).add(placement.position),
  );
  const center = centers.reduce(
    (sum: Vec3, point: Vec3, index: number): Vec3 => sum.addScaled(point, shares[index], sum),
    new Vec3(),
  );
  const tensor = Mat3.ZERO.clone();
  colliders.forEach(({ shape, placement }, index: number): void => {
    const rotation = Mat3.fromQuat(placement.rotation);
    const turned = rotation.mul(solidOf(space, shape).tensor).mul(rotation.transpose());
    tensor.add(turned.add(pointTensor(centers[index].sub(center))).scale(shares[index]), tensor);
  });
  return { center, tensor, principal: space.principalOf(tensor) };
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

export function massOf<D extends WorldDimension>(
  space: WorldSpace<D>,
  body: BodySettings,
  allColliders: readonly ColliderSettings<D>[],
): Mass {
  const colliders = allColliders.filter(isWeighed);
  const masses = colliders.map(({ shape, density }): number => solidOf(space, shape).volume * density);
  const total = masses.reduce((sum: number, mass: number): number => sum + mass, 0);
  const shares = masses.map((mass: number): number => (total > 0 ? mass / total : 1 / masses.length));
  const { center, principal } = spreadOf(space, colliders, shares);
  const mass = body.mass ?? (total > 0 ? withinRange(total) : 1);
  const { x, y, z } = principal.moments;
  const least = Math.max(LEAST_MOMENT_SHARE * Math.max(x, y, z), Number.MIN_VALUE);
  const moment = (value: number): number => withinRange(mass * Math.max(value, least));
  const inertia = body.inertia ?? { moments: new Vec3(moment(x), moment(y), moment(z)), frame: principal.frame };
  return { mass, center: body.centerOfMass ?? center, inertia };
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

const scratch = new Vec3();

function putFreedom(kernel: Kernel, slot: number, locked: string): void {
  kernel.putVector(
    slot,
    scratch.set(locked.includes('x') ? 0 : 1, locked.includes('y') ? 0 : 1, locked.includes('z') ? 0 : 1),
  );
}

/** A body that is not dynamic passes no `mass`. It turns about its origin, unless it has been given a centre. */
export function writeMass(kernel: Kernel, address: number, body: BodySettings, mass: Mass | null): void {
  const { moments, frame } = mass?.inertia ?? POINT.principal;
  kernel.putVector(0, mass?.center ?? body.centerOfMass ?? Vec3.ZERO);
  kernel.putRotation(1, frame);
  kernel.putVector(2, scratch.set(1 / moments.x, 1 / moments.y, 1 / moments.z));
  kernel.putNumber(3, mass ? 1 / mass.mass : 0);
  putFreedom(kernel, 4, body.lockedAxes.translation);
  putFreedom(kernel, 5, body.lockedAxes.rotation);
  kernel.calls.setMass(address, body.dominance);
}
