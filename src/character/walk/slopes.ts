// Ground that is not level: following it, and keeping off it where it is too steep.
import { Vec3 } from '../../math/index.js';
import { Probe, SurfaceHit } from '../sensing/surface-hit.js';
import type { Stride } from './stride.js';

/** Of the float height: how far past a steep spot to look for its top, and how high that may be. */
const TREAD_DEPTH = 0.2;
const TREAD_RISE = 0.4;
/** Of the float height. A longer stride looks at the ground where it ends, and does not trust the slope where it begins. */
const LONG_STRIDE = 0.25;
/** Keeps the gradient of an upright face finite. */
const LEAST_UPRIGHTNESS = 0.05;

const probe = new Probe();
const ahead = new SurfaceHit();
const tread = new SurfaceHit();
const downhill = new Vec3();
const gradient = new Vec3();

/** Casts down from `probe.offset`. */
function look({ context, config }: Stride, out: SurfaceHit): boolean {
  context.up.negate(probe.direction);
  probe.minProximity = context.sensor.outline.bottom / 2;
  probe.reach = config.floatHeight + config.clingDistance + Math.sqrt(probe.offset.lengthSquared()) * 2;
  return context.sensor.cast(probe, out);
}

/** Finds `tread`, a little way downhill from a hit if `side` is 1, or uphill if it is -1. */
function lookBeside(stride: Stride, hit: SurfaceHit, side: number): boolean {
  const { context, config } = stride;
  context.planar(hit.normal, downhill).normalizeOrZero(downhill);
  context.planar(hit.point.sub(context.position, probe.offset), probe.offset);
  probe.offset.addScaled(downhill, side * TREAD_DEPTH * config.floatHeight, probe.offset);
  probe.shape = null;
  return look(stride, tread) && tread.distance > 0;
}

/** The bevel of a stair is steep, but a tread lies just above it. */
function isBevel(stride: Stride, hit: SurfaceHit): boolean {
  const { up } = stride.context;
  if (!lookBeside(stride, hit, -1) || tread.normal.dot(up) < stride.leastUprightness) return false;
  return tread.point.sub(hit.point, gradient).dot(up) <= TREAD_RISE * stride.config.floatHeight;
}

/** Both sides of a gully are steep, but the line where they meet may be gentle. */
function isGullyFloor(stride: Stride, hit: SurfaceHit): boolean {
  const { context, leastUprightness } = stride;
  if (
    !lookBeside(stride, hit, 1) ||
    tread.normal.dot(downhill) >= 0 ||
    tread.normal.dot(context.up) >= leastUprightness
  )
    return false;
  const crease = hit.normal.cross(tread.normal, gradient).normalizeOrZero(gradient);
  return context.planar(crease, crease).lengthSquared() >= leastUprightness * leastUprightness;
}

export function isTooSteep(stride: Stride, hit: SurfaceHit): boolean {
  return (
    hit.normal.dot(stride.context.up) < stride.leastUprightness && !isBevel(stride, hit) && !isGullyFloor(stride, hit)
  );
}

/** A steep spot that can be stood on counts as level. */
export function readGradient(stride: Stride, hit: SurfaceHit, out: Vec3): Vec3 {
  const { up } = stride.context;
  const uprightness = hit.normal.dot(up);
  if (hit.collider === null || (uprightness < stride.leastUprightness && !stride.isSteep)) return out.set(0, 0, 0);
  return hit.normal.addScaled(up, -uprightness, out).scale(-1 / Math.max(uprightness, LEAST_UPRIGHTNESS), out);
}

/** Whatever the input, the walker goes downhill at least as fast as it would on ice. */
export function slip(stride: Stride): void {
  const { context, memory, startVelocity, endVelocity, shift } = stride;
  if (!memory.isSlipping) return;
  const { normal } = memory.ground;
  const cosine = normal.dot(context.up);
  const sine = Math.sqrt(context.planar(normal, downhill).lengthSquared());
  downhill.scale(1 / sine, downhill);
  const before = startVelocity.dot(downhill);
  const start = Math.max((before * cosine - stride.upwardSpeed * sine) * cosine, 0);
  const end = start + context.gravityStrength * sine * cosine * context.seconds;
  startVelocity.addScaled(downhill, Math.max(start - before, 0), startVelocity);
  endVelocity.addScaled(downhill, Math.max(end - endVelocity.dot(downhill), 0), endVelocity);
  shift.addScaled(downhill, Math.max(((start + end) / 2) * context.seconds - shift.dot(downhill), 0), shift);
  // Speed that was to take it up the slope must not throw it into the air.
  stride.upwardSpeed = Math.min(stride.upwardSpeed, stride.gradient.dot(startVelocity));
  memory.isWary = true;
}

/** Ends the stride at the foot of a steep slope, where the walker would otherwise step on and slide off without end. */
function stopShort(stride: Stride): void {
  const { context, shift, endVelocity } = stride;
  context.planar(ahead.normal, downhill).normalizeOrZero(downhill);
  shift.addScaled(downhill, Math.max(-shift.dot(downhill), 0), shift);
  endVelocity.addScaled(downhill, Math.max(-endVelocity.dot(downhill), 0), endVelocity);
}

function lookAhead(stride: Stride, isLong: boolean): void {
  const { context, config, memory, shift } = stride;
  const lift = Math.max(stride.groundRise, 0);
  shift.addScaled(context.up, lift, probe.offset);
  probe.shape = config.sensorShape;
  memory.isWary = false;
  if (!look(stride, ahead) || ahead.distance === 0) return;
  const rise = memory.ground.distance + lift - ahead.distance;
  if (isTooSteep(stride, ahead)) {
    memory.isWary = ahead.normal.dot(shift) < 0 && rise > stride.groundRise;
    if (!memory.isWary) return;
    stopShort(stride);
    followGradient(stride);
  } else if (
    isLong &&
    Math.abs(rise - stride.groundRise) <= Math.abs(stride.groundRise) + TREAD_RISE * config.floatHeight
  ) {
    stride.groundRise = rise;
    stride.groundSpeed = readGradient(stride, ahead, gradient).dot(stride.endVelocity);
  }
}

function followGradient(stride: Stride): void {
  stride.groundRise = stride.gradient.dot(stride.shift);
  stride.groundSpeed = stride.gradient.dot(stride.endVelocity);
}

/** Finds how far the ground rises along the stride. */
export function followGround(stride: Stride): void {
  const { config, memory } = stride;
  followGradient(stride);
  if (memory.standingOn === null) return;
  const longest = LONG_STRIDE * config.floatHeight;
  const isLong = stride.shift.lengthSquared() > longest * longest;
  if (isLong || memory.isWary) lookAhead(stride, isLong);
}
