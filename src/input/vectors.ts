// Vectors as users give them: objects with named components, arrays or typed arrays.
import { invalid } from '../errors/index.js';

/** `{ x, y }`, `[x, y]` or a typed array of two numbers. */
export type Vec2Like = { readonly x: number; readonly y: number } | ArrayLike<number>;
/** `{ x, y, z }`, `[x, y, z]` or a typed array of three numbers. */
export type Vec3Like = { readonly x: number; readonly y: number; readonly z: number } | ArrayLike<number>;
/** `{ x, y, z, w }`, `[x, y, z, w]` or a typed array of four numbers. */
export type QuatLike =
  { readonly x: number; readonly y: number; readonly z: number; readonly w: number } | ArrayLike<number>;

type Components<Name extends string> = Record<Name, number>;
type Given = Partial<Components<'x' | 'y' | 'z' | 'w'>> & ArrayLike<number>;

/** Three.js vectors have a `length` method, so only a numeric length marks a list. */
function isList(value: Given): boolean {
  return typeof value.length === 'number';
}

function checkObject(value: unknown, name: string, requirement: string): Given {
  if (typeof value !== 'object' || value === null) throw invalid(name, requirement, value);
  return value as Given;
}

/** What has been normalised once is left alone, so that a value read back and given again keeps its bits. */
export function isUnit(length: number): boolean {
  return Math.abs(length - 1) < 1e-15;
}

const VECTOR_2 = 'a 2D vector of finite numbers, [x, y] or { x, y }';
const VECTOR_3 = 'a 3D vector of finite numbers, [x, y, z] or { x, y, z }';
const QUATERNION = 'a quaternion of finite numbers, not all zero, [x, y, z, w] or { x, y, z, w }';

/** Copies `value` to `out`, or throws and leaves `out` alone. */
export function readVec2<Out extends Components<'x' | 'y'>>(value: Vec2Like, name: string, out: Out): Out {
  const given = checkObject(value, name, VECTOR_2);
  const list = isList(given);
  const x = (list ? given[0] : given.x) as number;
  const y = (list ? given[1] : given.y) as number;
  const flat = list ? given.length === 2 : given.z === undefined;
  if (!(flat && Number.isFinite(x) && Number.isFinite(y))) throw invalid(name, VECTOR_2, value);
  out.x = x;
  out.y = y;
  return out;
}

/** Copies `value` to `out`, or throws and leaves `out` alone. */
export function readVec3<Out extends Components<'x' | 'y' | 'z'>>(value: Vec3Like, name: string, out: Out): Out {
  const given = checkObject(value, name, VECTOR_3);
  const list = isList(given);
  const x = (list ? given[0] : given.x) as number;
  const y = (list ? given[1] : given.y) as number;
  const z = (list ? given[2] : given.z) as number;
  const fits = !list || given.length === 3;
  if (!(fits && Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) throw invalid(name, VECTOR_3, value);
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

/** Copies `value` to `out` at unit length, or throws and leaves `out` alone. */
export function readQuat<Out extends Components<'x' | 'y' | 'z' | 'w'>>(value: QuatLike, name: string, out: Out): Out {
  const given = checkObject(value, name, QUATERNION);
  const list = isList(given);
  const x = (list ? given[0] : given.x) as number;
  const y = (list ? given[1] : given.y) as number;
  const z = (list ? given[2] : given.z) as number;
  const w = (list ? given[3] : given.w) as number;
  const numeric = typeof x === 'number' && typeof y === 'number' && typeof z === 'number' && typeof w === 'number';
  const length = numeric ? Math.sqrt(x * x + y * y + z * z + w * w) : 0;
  if (!(length > 0 && length < Infinity) || (list && given.length !== 4)) throw invalid(name, QUATERNION, value);
  const divisor = isUnit(length) ? 1 : length;
  out.x = x / divisor;
  out.y = y / divisor;
  out.z = z / divisor;
  out.w = w / divisor;
  return out;
}
