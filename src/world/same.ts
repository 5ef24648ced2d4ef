import { Quat, Vec3 } from '../math/index.js';

const DATA: readonly unknown[] = [Object, Array, Vec3, Quat];

/**
 * Whether two checked settings say the same. A game may set an option in every frame, and only a change should wake
 * anything. Shapes, hooks and colliders are the same only as themselves.
 */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (a.constructor !== b.constructor || !DATA.includes(a.constructor)) return false;
  for (const key in a) if (!isSame(a[key as never], b[key as never])) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}
