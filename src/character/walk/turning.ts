import { atan2, Vec3 } from '../../math/index.js';
import type { Stride } from './stride.js';

const UPRIGHT = new Vec3(0, 1, 0);
const spine = new Vec3();
const axis = new Vec3();
const spin = new Vec3();

/** Sets `axis` to the spin that brings the body's +Y to up, slowly enough to stop there. */
function findRighting({ context, config }: Stride): void {
  const { up, seconds } = context;
  const cosine = context.rotation.mulVec3(UPRIGHT, spine).dot(up);
  const sine = Math.sqrt(spine.cross(up, axis).lengthSquared());
  if (sine < 1e-6) {
    if (cosine > 0) return void axis.set(0, 0, 0);
    // Upside down, any level axis will do.
    context.rotation.mulVec3(axis.set(0, 0, 1), axis);
  } else axis.scale(1 / sine, axis);
  const angle = atan2(sine, cosine);
  axis.scale(Math.min(angle / seconds, config.tiltOffsetAngvel, Math.sqrt(2 * config.tiltOffsetAngacl * angle)), axis);
}

/** Keeps the body upright, and turns it with its ground or to where it is to face. */
export function turn(stride: Stride): void {
  const { context, config, memory } = stride;
  const { motor, up } = context;
  findRighting(stride);
  context.planar(context.angularVelocity, spin);
  const needed = Math.sqrt(axis.sub(spin, axis).lengthSquared());
  const most = config.tiltOffsetAngacl * context.seconds;
  spin.addScaled(axis, needed > most ? most / needed : 1, motor.angularVelocity);
  if (memory.standingOn !== null)
    motor.angularVelocity.addScaled(up, memory.ground.angularVelocity.dot(up), motor.angularVelocity);
  motor.face(memory.desiredForward, config.turningAngvel);
}
