// How the surface under a probe moves.
import { Quat, Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import { readCenterOffset, readLastMove, readNextMove } from '../../world/port/bodies.js';
import type { CharacterContext } from '../context.js';
import { Copied } from '../state.js';
import type { SurfaceHit } from './surface-hit.js';

type Body = BodyOf<WorldDimension>;

const arm = new Vec3();
const turn = new Vec3();
const shift = new Vec3();
const once = new Vec3();
const twice = new Vec3();
const step = new Vec3();
const rotation = new Quat();
const STILL = new Vec3();

/** The step's length as a vector. This file runs deep within a probe, where a number that is passed on would be boxed. */
function stepOf({ seconds }: CharacterContext): Vec3 {
  return step.set(seconds, seconds, seconds);
}

/** From a body's centre of mass to a point. */
export function armTo(body: Body, point: Vec3, out: Vec3): Vec3 {
  point.sub(body.readPosition(out), out);
  return out.sub(readCenterOffset(body, once), out);
}

/** Adds to `shift` the chord along which `turn` takes the end of `lever`. A tangent would creep outward. */
function addChord(lever: Vec3): void {
  // Rodrigues' formula, with sin θ / θ and (1 - cos θ) / θ² as series.
  const square = turn.x * turn.x + turn.y * turn.y + turn.z * turn.z;
  const a = 1 - (square / 6) * (1 - (square / 20) * (1 - square / 42));
  const b = 0.5 - (square / 24) * (1 - (square / 30) * (1 - square / 56));
  turn.cross(turn.cross(lever, once), twice);
  shift.x += a * once.x + b * twice.x;
  shift.y += a * once.y + b * twice.y;
  shift.z += a * once.z + b * twice.z;
}

function addConveyor(collider: ColliderOf<WorldDimension>, hit: SurfaceHit): void {
  collider.body.readRotation(rotation).mulVec3(collider.settings.surfaceVelocity, once);
  // Only its part along the surface counts.
  hit.velocity.add(hit.normal.cross(once, once).cross(hit.normal, once), hit.velocity);
}

/** Fills in the velocities of a hit. */
export function readSurfaceMotion(context: CharacterContext, hit: SurfaceHit): void {
  const collider = hit.collider as ColliderOf<WorldDimension>;
  const { body } = collider;
  if (body.settings.type === 'static') {
    hit.velocity.set(0, 0, 0);
    hit.angularVelocity.set(0, 0, 0);
  } else {
    readNextMove(body, stepOf(context), shift, turn);
    addChord(armTo(body, hit.point, arm));
    shift.div(step, hit.velocity);
    turn.div(step, hit.angularVelocity);
  }
  const { x, y, z } = collider.settings.surfaceVelocity;
  if (x !== 0 || y !== 0 || z !== 0) addConveyor(collider, hit);
}

/**
 * A platform may not move as its velocity foretold: forces act on it, or a later controller steers it. What the
 * forecast missed in one step is made up in the next, so that the error never adds up.
 */
export class Carriage extends Copied {
  private body: Body | null = null;
  private readonly arm: Vec3 = new Vec3();
  private readonly forecast: Vec3 = new Vec3();

  follow(context: CharacterContext, ground: SurfaceHit): void {
    const body =
      ground.collider === null || ground.collider.body.settings.type === 'static' ? null : ground.collider.body;
    if (body !== null && body === this.body) this.makeUp(context, body, ground);
    this.body = body;
    if (body === null) return;
    readNextMove(body, stepOf(context), shift, turn);
    addChord(armTo(body, ground.point, this.arm));
    this.forecast.copy(shift);
  }

  private makeUp(context: CharacterContext, body: Body, ground: SurfaceHit): void {
    readLastMove(body, shift, turn);
    // A body that has been put somewhere forgets its last move.
    if (shift.equals(STILL) && turn.equals(STILL)) return;
    addChord(this.arm);
    shift.sub(this.forecast, shift);
    // The character's weight moves a dynamic body up and down, and chasing that would feed back.
    if (body.settings.type === 'dynamic') context.planar(shift, shift);
    ground.velocity.add(shift.div(stepOf(context), shift), ground.velocity);
  }
}
