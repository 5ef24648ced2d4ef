// Numbers cross between the host and the kernel in slots of four f64, since a call would box them.
import { Position } from '../math/position';
import { EXCHANGE } from './addresses';

export const SLOT_BYTES: usize = 32;

/** @inline */
export function positionIn(slot: usize): Position {
  return changetype<Position>(EXCHANGE + slot * SLOT_BYTES);
}

/** All four numbers of a slot: a rotation, or a vector whose fourth is zero. @inline */
export function vectorIn(slot: usize): v128 {
  const words = positionIn(slot);
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(words.xy), f32x4.demote_f64x2_zero(words.z), 0, 2);
}

/** @inline */
export function numberIn(slot: usize): f32 {
  return <f32>load<f64>(EXCHANGE + slot * SLOT_BYTES);
}

export function putVector(slot: usize, vector: v128): void {
  const words = positionIn(slot);
  words.xy = f64x2.promote_low_f32x4(vector);
  words.z = f64x2.promote_low_f32x4(v128.shuffle<f64>(vector, vector, 1, 1));
}

/** @inline */
export function putNumber(slot: usize, value: f32): void {
  store<f64>(EXCHANGE + slot * SLOT_BYTES, value);
}
