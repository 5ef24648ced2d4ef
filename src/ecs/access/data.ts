// Comparing and copying plain data: arrays, typed arrays and object literals, however they nest.
import { DunlinError } from '../../errors/index.js';

type Data = Record<string, unknown>;

/** Anything deeper is taken to hold itself. */
const DEEPEST = 64;

function isObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null;
}

function isLiteral(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

function isTypedArray(value: object): value is Float64Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** An instance of a class may have state that cannot be seen, so it equals another only if its `equals` says so. */
export function isSameData(a: unknown, b: unknown, depth: number = 0): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || depth > DEEPEST) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (typeof a.equals === 'function') return a.equals(b) === true;
  if (Array.isArray(a) || isTypedArray(a)) {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!isSameData(a[index], b[index], depth + 1)) return false;
    return true;
  }
  if (!isLiteral(a)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key: string): boolean => Object.hasOwn(b, key) && isSameData(a[key], b[key], depth + 1))
  );
}

type IsShared = (value: unknown, key: string | number) => boolean;

/** An instance of a class is copied by its `clone`, or shared if it has none. So are the parts that `isShared` picks. */
export function copyData<T>(value: T, isShared?: IsShared, depth: number = 0): T {
  if (!isObject(value)) return value;
  if (depth > DEEPEST) {
    throw new DunlinError('LIMIT_EXCEEDED', `a value to copy holds itself, or nests more than ${DEEPEST} deep`);
  }
  const copyPart = (part: unknown, key: string | number): unknown =>
    isShared?.(part, key) ? part : copyData(part, isShared, depth + 1);
  if (typeof value.clone === 'function') return value.clone();
  if (isTypedArray(value)) return Float64Array.prototype.slice.call(value) as T;
  if (Array.isArray(value)) return value.map(copyPart) as T;
  if (!isLiteral(value)) return value;
  const copy: Data = { ...value };
  for (const key of Object.keys(copy)) copy[key] = copyPart(copy[key], key);
  return copy as T;
}
