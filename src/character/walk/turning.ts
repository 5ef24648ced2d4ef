import { Vec3 } from '../../math/index.js';
import { Arc } from '../arc.js';
import type { Stride } from './stride.js';

const UPRIGHT = new Vec3(0, 1, 0);
const LEVEL = new Vec3(0, 0, 1);
const arc = new Arc();
const spine = new Vec3();
const axis = new Vec3();
const spin = new Vec3();

/** Sets `axis` to the spin that brings the body's +Y to up, slowly enough to stop there. */
export function findRighting({ context, config }: Stride): void {
  const { up, seconds } = context;
  arc.cosine = context.rotation.mulVec3(UPRIGHT, spine).dot(up);
  arc.sine = Math.sqrt(spine.cross(up, axis).lengthSquared());
  arc.measure();
  const { angle } = arc;
  // Upright or upside down, any level axis will do.
  if (arc.sine < 1e-7) context.rotation.mulVec3(LEVEL, axis);
  else axis.scale(1 / arc.sine, axis);
  axis.scale(
    angle > 0 ? Math.min(angle / seconds, config.tiltOffsetAngvel, Math.sqrt(config.tiltOffsetAngacl * angle)) : 0,
    axis,
  );
}

/** Keeps the body upright, and turns it with its ground. */
export function turn(stride: Stride): void {
  const { context, config, memory } = stride;
  const { motor, up } = context;

  context.planar(context.angularVelocity, spin);
  const needed = Math.sqrt(axis.sub(spin, axis).lengthSquared());
  const most = config.tiltOffsetAngacl * context.seconds;
  spin.addScaled(axis, needed > most ? most / needed : 1, motor.angularVelocity);
  if (memory.standingOn !== null)
    motor.angularVelocity.addScaled(up, memory.ground.angularVelocity.dot(up), motor.angularVelocity);
}

export function face({ context, config, memory }: Stride): void {
  context.motor.face(memory.desiredForward, config.turningAngvel);
}
