import { invalid } from '../../errors/index.js';
import { checkBoolean, checkChoice, checkInteger, checkOptions, checkRange } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import { type Principal, readPoint, type WorldSpace } from '../space.js';
import type { BodyOptionsOf, BodyType, LockedAxes } from './options.js';

/** All that a body has been told, checked, but for its motion. A change makes a new one. Null stands for "from the colliders". */
export interface BodySettings {
  readonly type: BodyType;
  readonly mass: number | null;
  readonly centerOfMass: Vec3 | null;
  readonly inertia: Principal | null;
  readonly linearDamping: number;
  readonly angularDamping: number;
  readonly gravityScale: number;
  readonly lockedAxes: Required<LockedAxes>;
  readonly dominance: number;
  readonly canSleep: boolean;
  readonly bullet: boolean;
  readonly enabled: boolean;
  readonly userData: unknown;
}

const TYPES: readonly BodyType[] = ['dynamic', 'kinematic', 'static'];
const LOCK_KEYS = ['translation', 'rotation'];
/** The range of masses and moments whose inverses and products f32 can hold. */
export const LEAST_MASS = 1e-18;
export const GREATEST_MASS = 1e24;
const LARGEST_FACTOR = 1e9;

export const DEFAULT_BODY: BodySettings = {
  type: 'dynamic',
  mass: null,
  centerOfMass: null,
  inertia: null,
  linearDamping: 0,
  angularDamping: 0,
  gravityScale: 1,
  lockedAxes: Object.freeze({ translation: '', rotation: '' }),
  dominance: 0,
  canSleep: true,
  bullet: false,
  enabled: true,
  userData: undefined,
};

export const BODY_KEYS: readonly string[] = [
  'position',
  'rotation',
  'linearVelocity',
  'angularVelocity',
  'colliders',
  ...Object.keys(DEFAULT_BODY),
];

/** A mass or a moment of inertia. */
export function checkMass(value: unknown, name: string): number {
  if (value === Infinity || (typeof value === 'number' && value >= LEAST_MASS && value <= GREATEST_MASS)) return value;
  throw invalid(name, `a positive number from ${LEAST_MASS} to ${GREATEST_MASS}, or Infinity`, value);
}

function readAxes(value: unknown, name: string, axes: readonly number[]): string {
  const letters = axes.map((axis: number): string => 'xyz'[axis]);
  if (typeof value !== 'string' || ![...value].every((letter: string): boolean => letters.includes(letter))) {
    throw invalid(name, `a string of the letters "${letters.join('')}"`, value);
  }
  return letters.filter((letter: string): boolean => value.includes(letter)).join('');
}

function readLockedAxes<D extends WorldDimension>(space: WorldSpace<D>, lockedAxes: LockedAxes): Required<LockedAxes> {
  const { translation = '', rotation = '' } = checkOptions(lockedAxes, 'lockedAxes', LOCK_KEYS);
  return Object.freeze({
    translation: readAxes(translation, 'lockedAxes.translation', space.linearAxes),
    rotation: readAxes(rotation, 'lockedAxes.rotation', space.angularAxes),
  });
}

/** `rest` with the changes in `options`. */
export function changeBodySettings<D extends WorldDimension>(
  space: WorldSpace<D>,
  rest: BodySettings,
  options: BodyOptionsOf<D>,
): BodySettings {
  const { type, mass, centerOfMass, inertia, linearDamping, angularDamping } = options;
  const { gravityScale, lockedAxes, dominance, canSleep, bullet, enabled } = options;
  return {
    type: type === undefined ? rest.type : checkChoice(type, 'type', TYPES),
    mass: mass === undefined ? rest.mass : mass === null ? null : checkMass(mass, 'mass'),
    centerOfMass:
      centerOfMass === undefined
        ? rest.centerOfMass
        : centerOfMass === null
          ? null
          : readPoint(space, centerOfMass, 'centerOfMass', new Vec3()),
    inertia: inertia === undefined ? rest.inertia : inertia === null ? null : space.readInertia(inertia, 'inertia'),
    linearDamping:
      linearDamping === undefined ? rest.linearDamping : checkRange(linearDamping, 'linearDamping', 0, LARGEST_FACTOR),
    angularDamping:
      angularDamping === undefined
        ? rest.angularDamping
        : checkRange(angularDamping, 'angularDamping', 0, LARGEST_FACTOR),
    gravityScale:
      gravityScale === undefined
        ? rest.gravityScale
        : checkRange(gravityScale, 'gravityScale', -LARGEST_FACTOR, LARGEST_FACTOR),
    lockedAxes: lockedAxes === undefined ? rest.lockedAxes : readLockedAxes(space, lockedAxes),
    dominance: dominance === undefined ? rest.dominance : checkInteger(dominance, 'dominance', -127, 127),
    canSleep: canSleep === undefined ? rest.canSleep : checkBoolean(canSleep, 'canSleep'),
    bullet: bullet === undefined ? rest.bullet : checkBoolean(bullet, 'bullet'),
    enabled: enabled === undefined ? rest.enabled : checkBoolean(enabled, 'enabled'),
    userData: 'userData' in options ? options.userData : rest.userData,
  };
}
