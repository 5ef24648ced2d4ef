// The solver leaves some bounce between the two sides of a narrow notch. A character falls under more gravity than it
// rises, so it would gain more than it loses, and bounce there for ever with no ground to jump from.
import { Vec3 } from '../../math/index.js';
import { readInverseMass } from '../../world/port/bodies.js';
import type { CharacterContext } from '../context.js';

/** Of the deflection. If contacts leave more than this unexplained, the game has pushed the body too. */
const MOST_UNEXPLAINED = 0.25;

/** m/s. Less is rounding. */
const LEAST_LIFT = 0.05;

const push = new Vec3();
const vector = new Vec3();

/** Whether the last step ended in a rise that the motor did not ask for. */
export function hasRebounded({ velocity, deflection, up, lengthUnit }: CharacterContext): boolean {
  return velocity.dot(up) > 0 && deflection.dot(up) > LEAST_LIFT * lengthUnit;
}

/** Sets `push` to the m/s that static colliders gave the body in the last step. */
function sumPushes({ body }: CharacterContext): Vec3 {
  push.set(0, 0, 0);
  for (const own of body.colliderList) {
    for (const pair of body.world.contacts.collisionsWith(own)) {
      const isFirst = pair.collider1 === own;
      if ((isFirst ? pair.collider2 : pair.collider1).body.type() !== 'static') continue;
      push.addScaled(body.core.space.readVector(pair.totalNormalImpulse(), 'impulse', vector), isFirst ? -1 : 1, push);
    }
  }
  return push.mul(readInverseMass(body, vector), push);
}

/** Contacts with no bounce leave no speed along the sum of their pushes, so the rise that gives any is taken away. */
export function absorbRebound(context: CharacterContext): void {
  const { velocity, deflection, up, motor } = context;
  if (sumPushes(context).distance(deflection) > MOST_UNEXPLAINED * deflection.length()) return;
  const lift = push.dot(up);
  if (lift <= 0) return;
  velocity.addScaled(up, -Math.min(Math.max(velocity.dot(push), 0) / lift, velocity.dot(up)), velocity);
  motor.reset();
}
