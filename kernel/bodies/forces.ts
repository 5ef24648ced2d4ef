import { rotate } from '#math/rotation';
import { add, mul, scale, zero } from '../math/lanes';
import { cross, greatestComponent, isZero, withW, xOf } from '../math/vector';
import { positionIn, putVector, vectorIn } from '../memory/exchange';
import { Body } from './body';
import { anticipate } from './body-edits';

/** The bits that describe a load. With none of them, it is a force on the centre of mass, in world space. */
export enum Load {
  Impulse = 1,
  Acceleration = 2,
  Angular = 4,
  Local = 8,
  AtPoint = 16,
  NonWaking = 32,
}

/** Slot 0 holds the vector and slot 1 the point, if any. A sleeping body ignores a load that does not wake it. */
export function applyLoad(body: Body, load: i32): void {
  let amount = vectorIn(0);
  const wakes = (load & Load.NonWaking) === 0;
  if (!body.isDynamic || !body.isEnabled || isZero(amount) || (!wakes && !body.isAwake)) return;
  if ((load & Load.Local) !== 0) amount = rotate(body.rotation, amount);
  const isAcceleration = (load & Load.Acceleration) !== 0;

  let linear = zero();
  let angular = zero();
  if ((load & Load.Angular) !== 0) angular = isAcceleration ? mul(amount, body.angularFreedom) : body.spinFrom(amount);
  else linear = isAcceleration ? body.unlocked(amount) : mul(amount, body.inverseMass);
  if ((load & Load.AtPoint) !== 0) {
    const inverseMass = xOf(greatestComponent(body.inverseMass));
    const mass: f32 = !isAcceleration ? 1 : inverseMass > 0 ? 1 / inverseMass : 0;
    angular = body.spinFrom(cross(body.armTo(positionIn(1)), scale(amount, mass)));
  }

  if ((load & Load.Impulse) !== 0) {
    body.velocity = withW(add(body.velocity, linear), 0);
    body.spin = withW(add(body.spin, angular), 0);
  } else {
    body.acceleration = withW(add(body.acceleration, linear), 0);
    body.angularAcceleration = withW(add(body.angularAcceleration, angular), 0);
  }
  if (wakes) anticipate(body);
}

/** Replaces the point in slot 0 with the body's velocity there. */
export function readVelocityAt(body: Body): void {
  putVector(0, body.velocityAt(body.armTo(positionIn(0))));
}
