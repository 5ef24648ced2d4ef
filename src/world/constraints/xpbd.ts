// The arithmetic of XPBD: Macklin, Müller and Chentanez (2016), and for rigid bodies Müller and others (2020).
import { invalid } from '../../errors/index.js';
import { checkFinite, checkNonNegative, checkPositive } from '../../input/checks.js';
import { readVec2, readVec3, type Vec2Like, type Vec3Like } from '../../input/vectors.js';
import { Mat3, Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import { readAngular, readLinear } from '../space.js';
import { ConstraintBodyOf } from './constraint-body.js';

const impulse = new Vec3();
const lever = new Vec3();
const response = new Vec3();
const inertia = new Mat3();

function update(lagrange: number, error: number, weight: number, compliance: number, seconds: number): number {
  const softness = checkNonNegative(compliance, 'compliance') / (checkPositive(seconds, 'dt') * seconds);
  const change = -checkFinite(error, 'c') - softness * checkFinite(lagrange, 'lagrange');
  return weight > 0 ? change / (weight + softness) : 0;
}

function checkList<T>(list: ArrayLike<T>, name: string): ArrayLike<T> {
  if (typeof list !== 'object' || typeof list?.length !== 'number') throw invalid(name, 'an array', list);
  return list;
}

/**
 * The change of a Lagrange multiplier, for a constraint with error `c` whose gradients have unit length. `compliance` is
 * one over its stiffness. It is 0 if no body can move.
 */
export function computeLagrangeUpdate(
  lagrange: number,
  c: number,
  inverseMasses: ArrayLike<number>,
  compliance: number,
  dt: number,
): number {
  let weight = 0;
  for (let index = checkList(inverseMasses, 'inverseMasses').length - 1; index >= 0; index--) {
    weight += checkNonNegative(inverseMasses[index], 'an inverse mass');
  }
  return update(lagrange, c, weight, compliance, dt);
}

/** The same for any gradients, one for each body. */
export function computeLagrangeUpdateWithGradients(
  lagrange: number,
  c: number,
  gradients: ArrayLike<Vec2Like | Vec3Like>,
  inverseMasses: ArrayLike<number>,
  compliance: number,
  dt: number,
): number {
  if (checkList(gradients, 'gradients').length !== checkList(inverseMasses, 'inverseMasses').length) {
    throw invalid('gradients', `one for each of the ${inverseMasses.length} inverse masses`, gradients);
  }
  let weight = 0;
  for (let index = 0; index < gradients.length; index++) {
    const gradient = gradients[index] as Partial<Vec3> & ArrayLike<number>;
    lever.z = 0;
    if (gradient?.[2] === undefined && gradient?.z === undefined) readVec2(gradient, 'a gradient', lever);
    else readVec3(gradient, 'a gradient', lever);
    weight += checkNonNegative(inverseMasses[index], 'an inverse mass') * lever.lengthSquared();
  }
  return update(lagrange, c, weight, compliance, dt);
}

function checkBody<D extends WorldDimension>(body: ConstraintBodyOf<D>): ConstraintBodyOf<D> {
  if (body instanceof ConstraintBodyOf) return body;
  throw invalid('body', "one of the bodies that a constraint's solve() is given", body);
}

/** How easily a body gives way along a unit `direction`, at the end of `arm` from its centre of mass. Both are in world space. */
export function generalizedInverseMass<D extends WorldDimension>(
  body: ConstraintBodyOf<D>,
  arm: D['vectorLike'],
  direction: D['vectorLike'],
): number {
  const { space } = checkBody(body).core;
  readLinear(space, direction, 'direction', impulse);
  readLinear(space, arm, 'arm', lever).cross(impulse, lever);
  const linear = body.readInverseMass(response).mul(impulse, response).dot(impulse);
  return linear + body.readInverseInertia(inertia).mulVec3(lever, response).dot(lever);
}

/** The same for turning about a unit `axis`, which is 1 or -1 in 2D. */
export function angularInverseMass<D extends WorldDimension>(
  body: ConstraintBodyOf<D>,
  axis: D['angularVelocity'],
): number {
  readAngular(checkBody(body).core.space, axis, 'axis', lever);
  return body.readInverseInertia(inertia).mulVec3(lever, response).dot(lever);
}

function pushAt<D extends WorldDimension>(body: ConstraintBodyOf<D>, arm: D['vectorLike'] | undefined): void {
  body.shiftBy(body.readInverseMass(response).mul(impulse, response));
  if (arm === undefined) return;
  readLinear(body.core.space, arm, 'arm', lever).cross(impulse, lever);
  body.turnBy(body.readInverseInertia(inertia).mulVec3(lever, response));
}

/** Pushes `body1` by `deltaLagrange` along `direction`, and `body2` the other way, at the ends of their arms. */
export function applyPositionalCorrection<D extends WorldDimension>(
  body1: ConstraintBodyOf<D>,
  body2: ConstraintBodyOf<D> | null,
  deltaLagrange: number,
  direction: D['vectorLike'],
  arm1?: D['vectorLike'],
  arm2?: D['vectorLike'],
): void {
  const { space } = checkBody(body1).core;
  if (body2 !== null) checkBody(body2);
  if (arm1 !== undefined) readLinear(space, arm1, 'arm1', lever);
  if (arm2 !== undefined) readLinear(space, arm2, 'arm2', lever);
  readLinear(space, direction, 'direction', impulse).scale(checkFinite(deltaLagrange, 'deltaLagrange'), impulse);
  pushAt(body1, arm1);
  impulse.negate(impulse);
  if (body2) pushAt(body2, arm2);
}

/** Turns `body1` by `deltaLagrange` about `axis`, and `body2` the other way. */
export function applyAngularCorrection<D extends WorldDimension>(
  body1: ConstraintBodyOf<D>,
  body2: ConstraintBodyOf<D> | null,
  deltaLagrange: number,
  axis: D['angularVelocity'],
): void {
  const { space } = checkBody(body1).core;
  if (body2 !== null) checkBody(body2);
  readAngular(space, axis, 'axis', impulse).scale(checkFinite(deltaLagrange, 'deltaLagrange'), impulse);
  body1.turnBy(body1.readInverseInertia(inertia).mulVec3(impulse, response));
  body2?.turnBy(body2.readInverseInertia(inertia).mulVec3(impulse, response).negate(response));
}
