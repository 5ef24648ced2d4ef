// Snapshots copy memories without knowing their form, so that users' actions need no code for rollback.
import { invalid } from '../errors/index.js';
import { Quat, Vec2, Vec3 } from '../math/index.js';

/** Marks a class whose fields are plain state. Its constructor takes no arguments. */
export abstract class Copied {}

type Fields = Record<string, unknown>;

/** Whether a value is copied. The rest are kept by reference: they are frozen, or have an identity, as a collider has. */
function isCopied(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return false;
  if (value instanceof Vec3 || value instanceof Copied || value instanceof Vec2 || value instanceof Quat) return true;
  return value.constructor === Object || Array.isArray(value);
}

/** A memory of the user's own class would be shared with its snapshots, and so never rolled back. */
export function checkMemory<T>(memory: T, name: string): T {
  if (typeof memory !== 'object' || memory === null || ArrayBuffer.isView(memory) || isCopied(memory)) return memory;
  throw invalid(name, 'a plain object that is not frozen', memory);
}

function copyNumbers(from: Float64Array, into: unknown): Float64Array {
  const spare = into as Float64Array | undefined;
  if (spare?.constructor !== from.constructor || spare.length !== from.length) return from.slice();
  spare.set(from);
  return spare;
}

/** A deep copy of `from`, which reuses the objects of `into` where they have the right form. */
export function copyState<T>(from: T, into?: unknown): T {
  if (ArrayBuffer.isView(from) && !(from instanceof DataView)) return copyNumbers(from as never, into) as T;
  if (!isCopied(from)) return from;
  const isReused = isCopied(into) && into.constructor === from.constructor;
  const copy = isReused ? into : new (from.constructor as new () => Fields)();
  if (from instanceof Vec3) return (copy as unknown as Vec3).copy(from) as T;
  if (Array.isArray(from)) {
    copy.length = from.length;
    for (let index = 0; index < from.length; index++) copy[index] = copyState(from[index], copy[index]);
  } else {
    for (const key in copy) if (!(key in from)) delete copy[key];
    for (const key in from) copy[key] = copyState(from[key], copy[key]);
  }
  return copy as T;
}
