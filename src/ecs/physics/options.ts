// A component holds options that users edit in place. To pass on only what changed, the plug-in compares them with a
// copy of those that it applied last.
import { ShapeOf } from '../../geometry/shape.js';
import { copyData, isSameData } from '../access/data.js';

type Options = Record<string, unknown>;

function isShared(value: unknown, key: string | number): boolean {
  return key === 'userData' || value instanceof ShapeOf;
}

export function copyOptions<T extends object>(options: T): T {
  return copyData({ ...options }, isShared);
}

export function changedKeys(applied: object, wanted: object): string[] {
  return Object.keys({ ...applied, ...wanted }).filter((key: string): boolean => {
    const [old, value] = [(applied as Options)[key], (wanted as Options)[key]];
    return isShared(value, key) ? old !== value : !isSameData(old, value);
  });
}

/** Each option that can be changed has a setter of its name. */
function setOption(target: object, key: string, value: unknown): void {
  (target as Record<string, (value: unknown) => void>)[`set${key[0].toUpperCase()}${key.slice(1)}`](value);
}

/** Sets the options that differ, provided that all of them have `defaults`. Returns whether they have. */
export function tune(target: object, applied: object, wanted: object, defaults: object): boolean {
  const keys = changedKeys(applied, wanted);
  if (!keys.every((key: string): boolean => key in defaults)) return false;
  setOptions(target, keys, applied, wanted, defaults);
  return true;
}

/**
 * Sets the options under `keys`, with the default for one that is left out. Each is noted in `applied` as it takes
 * effect, so that record stays true if a setter throws.
 */
export function setOptions(target: object, keys: string[], applied: object, wanted: object, defaults: object): void {
  for (const key of keys) {
    const value = (wanted as Options)[key];
    if (value !== undefined || key in defaults) {
      setOption(target, key, value === undefined ? (defaults as Options)[key] : value);
    }
    (applied as Options)[key] = value;
  }
}
