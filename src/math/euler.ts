import { invalid } from '../errors/index.js';
import { atan2 } from './portable/inverse-trigonometry.js';
import { sinCos } from './portable/trigonometry.js';
import { POLE_ANGLE } from './tolerances.js';

/**
 * The axes of three turns, in the order in which they are made. `'XYZ'` turns about the object's own axes as they move
 * (intrinsic, as in three.js); `'XYZEx'` turns about the fixed axes (extrinsic).
 */
export type EulerOrder =
  `${'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX' | 'XYX' | 'XZX' | 'YXY' | 'YZY' | 'ZXZ' | 'ZYZ'}${'' | 'Ex'}`;

const ORDER: RegExp = /^([XYZ])(?!\1)([XYZ])(?!\2)[XYZ](Ex)?$/;
const X_CODE: number = 88;

/** Both conversions work in place on these: x, y, z, w, and three angles. */
export const eulerQuat: Float64Array = /* @__PURE__ */ new Float64Array(4);
export const eulerAngles: Float64Array = /* @__PURE__ */ new Float64Array(3);

/** Gives the index of the turn that acts first on a vector. An intrinsic order is an extrinsic one read backwards. */
function innermostTurn(order: EulerOrder): number {
  if (typeof order === 'string' && ORDER.test(order)) return order.length === 3 ? 2 : 0;
  throw invalid('order', 'three axes such as "XYZ" or "ZXZ", with "Ex" after them for fixed axes', order);
}

export function anglesToQuat(order: EulerOrder): void {
  const inner = innermostTurn(order);
  const q = eulerQuat.fill(0);
  q[3] = 1;
  for (let step = 0; step < 3; step++) {
    const turn = Math.abs(inner - step);
    const { sine, cosine } = sinCos(eulerAngles[turn] / 2);
    const i = order.charCodeAt(turn) - X_CODE;
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    const along = q[i];
    const across = q[j];
    q[i] = cosine * along + sine * q[3];
    q[3] = cosine * q[3] - sine * along;
    q[j] = cosine * across - sine * q[k];
    q[k] = cosine * q[k] + sine * across;
  }
}

/** Bernardes and Viollet (2022): half the sum and half the difference of the outer angles each come from an atan2. */
export function quatToAngles(order: EulerOrder): void {
  const inner = innermostTurn(order);
  const i = order.charCodeAt(inner) - X_CODE;
  const j = order.charCodeAt(1) - X_CODE;
  const handedness = j === (i + 1) % 3 ? 1 : -1;
  const q = eulerQuat;
  const third = handedness * q[3 - i - j];

  // A quarter turn about the middle axis makes an order of three different axes into one that repeats its first.
  const tilt = order.charCodeAt(0) === order.charCodeAt(2) ? 0 : 1;
  const a = q[3] - tilt * q[j];
  const b = q[i] + tilt * third;
  const c = q[j] + tilt * q[3];
  const d = third - tilt * q[i];
  const middle = 2 * atan2(Math.sqrt(c * c + d * d), Math.sqrt(a * a + b * b));
  let halfSum = atan2(b, a);
  let halfDifference = atan2(d, c);

  // At a pole one of the two is free. Choose it so that the last angle is 0.
  if (middle < POLE_ANGLE) halfDifference = (inner - 1) * halfSum;
  else if (middle > Math.PI - POLE_ANGLE) halfSum = (inner - 1) * halfDifference;

  eulerAngles[inner] = halfSum - halfDifference;
  eulerAngles[1] = middle - (tilt * Math.PI) / 2;
  eulerAngles[2 - inner] = (halfSum + halfDifference) * (tilt ? handedness : 1);
  for (let turn = 0; turn < 3; turn += 2) {
    const angle = eulerAngles[turn];
    eulerAngles[turn] = angle + (angle > Math.PI ? -2 * Math.PI : angle < -Math.PI ? 2 * Math.PI : 0);
  }
}
