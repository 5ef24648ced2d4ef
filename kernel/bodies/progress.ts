// A body part way through a step: what users' constraints see and correct, and what interpolation looks back on.
import { rotate, turned } from '#math/rotation';
import { add, mul, scale, sub, zero } from '../math/lanes';
import { clampLength } from '../math/vector';
import { numberIn, positionIn, putVector, vectorIn } from '../memory/exchange';
import { MAX_TURN } from '../tolerances';
import { timing } from '../world';
import { Body } from './body';

/**
 * Slot 0 holds a share of the body's shift and turn: 1 within a step, or up to -1 to go back over the last one. Puts the
 * position, the rotation and the centre of mass after that share in slots 0 to 2.
 */
export function readPoseAfter(body: Body): void {
  const share = numberIn(0);
  const rotation = turned(body.rotation, clampLength(scale(body.turn, share), MAX_TURN));
  const toCenter = add(body.centerOffset, scale(body.shift, share));
  positionIn(0).copy(body.position);
  positionIn(0).translate(sub(toCenter, rotate(rotation, body.localCenter)));
  putVector(1, rotation);
  positionIn(2).copy(body.position);
  positionIn(2).translate(toCenter);
}

/** Moves a body within a substep by the vector in slot 0, and its velocity follows. */
export function correctShift(body: Body): void {
  if (body.isDynamic) body.correct(body.unlocked(vectorIn(0)), zero(), timing.inverseSubstep);
}

export function correctTurn(body: Body): void {
  if (body.isDynamic) body.correct(zero(), mul(vectorIn(0), body.angularFreedom), timing.inverseSubstep);
}
