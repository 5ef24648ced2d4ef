import { Vec3 } from '../../math/index.js';
import type { BodyType } from '../../world/3d/index.js';
import type { Field } from '../file/field.js';
import type { Motion } from './description.js';
import type { Dialect } from './extensions.js';
import type { Placement } from './placement.js';

type MassProperties = Pick<Motion, 'mass' | 'inertia'>;

function readInertia(motion: Field, placement: Placement, zero: number): Motion['inertia'] {
  const diagonal = motion.get('inertiaDiagonal');
  if (!diagonal.exists) return undefined;
  if (diagonal.numbers(3).some((moment) => moment < 0)) throw diagonal.mustBe('3 numbers, each 0 or more');
  const moments = diagonal.numbers(3).map((moment) => moment || zero);
  if (moments.every((moment) => moment === 0)) return undefined;
  return { moments, rotation: placement.mirrorRotation(motion.get('inertiaOrientation').rotation()) };
}

/** What is absent is computed, and zero means infinite. */
function readKhrMass(motion: Field, placement: Placement): MassProperties {
  const mass = motion.get('mass').optional?.nonNegative();
  return { mass: mass === 0 ? Infinity : mass, inertia: readInertia(motion, placement, Infinity) };
}

/** Only inertia is computed, and zero asks for that. */
function readOmiMass(motion: Field, placement: Placement): MassProperties {
  return { mass: motion.get('mass').positive(1), inertia: readInertia(motion, placement, 0) };
}

function readType(motion: Field, dialect: Dialect): BodyType {
  if (dialect === 'OMI') return motion.get('type').choice<BodyType>(['dynamic', 'kinematic', 'static']);
  return motion.get('isKinematic').boolean(false) ? 'kinematic' : 'dynamic';
}

export function readMotion(motion: Field, dialect: Dialect, placement: Placement): Motion {
  const type = readType(motion, dialect);
  if (type === 'static') return { type };
  // Velocities are given along the node's axes, but in metres and radians whatever its scale.
  const { rotation } = placement.pose;
  const linearVelocity = rotation.mulVec3(motion.get('linearVelocity').vector(Vec3.ZERO).mul(placement.signs));
  const angularVelocity = rotation.mulVec3(placement.mirrorAxis(motion.get('angularVelocity').vector(Vec3.ZERO)));
  // What OMI leaves out is the origin, and what KHR leaves out is computed.
  const center = motion.get('centerOfMass').optional?.vector() ?? (dialect === 'OMI' ? Vec3.ZERO : undefined);
  const centerOfMass = center && placement.stretch.mulVec3(center);
  // A kinematic body has no use for mass, but it spins about its centre.
  if (type === 'kinematic') return { type, linearVelocity, angularVelocity, centerOfMass };
  const { mass, inertia } = (dialect === 'KHR' ? readKhrMass : readOmiMass)(motion, placement);
  const gravityScale = motion.get('gravityFactor').number(1);
  return { type, linearVelocity, angularVelocity, gravityScale, mass, centerOfMass, inertia };
}
