import { DunlinError, invalid } from '../../errors/index.js';
import { checkBoolean, checkChoice, checkOptions, checkRange } from '../../input/checks.js';
import type { WorldDimension } from '../dimension.js';
import { LARGEST_COMPONENT, LARGEST_LENGTH, type Placement, type WorldSpace } from '../space.js';
import type { AxisDrive, AxisLimit, JointLimits, JointTuning, JointType, Spring } from './options.js';

/** All that a joint has been told, checked. A change makes a new one. */
export interface JointSettings extends Required<JointTuning> {
  readonly type: JointType;
  readonly frame1: Placement;
  readonly frame2: Placement;
  /** What a distance joint keeps when it has no limits and no motor. */
  readonly restLength: number;
}

export const DEFAULT_TUNING: Required<JointTuning> = {
  limits: null,
  swingLimit: null,
  twistLimits: null,
  motor: null,
  spring: null,
  drives: null,
  breakForce: Infinity,
  breakTorque: Infinity,
  collideConnected: false,
  enabled: true,
  userData: undefined,
};

const TAKES: Record<JointType, readonly (keyof JointTuning)[]> = {
  fixed: ['spring'],
  distance: ['limits', 'motor', 'spring'],
  prismatic: ['limits', 'motor', 'spring'],
  revolute: ['limits', 'motor', 'spring'],
  spherical: ['swingLimit', 'twistLimits', 'motor', 'spring'],
  generic: ['limits', 'drives'],
};
const TYPES = Object.keys(TAKES) as JointType[];
const FLAT_TYPES = TYPES.filter((type: JointType): boolean => type !== 'spherical');

export function checkJointType(type: unknown, dimension: number): JointType {
  return checkChoice(type, 'type', dimension === 3 ? TYPES : FLAT_TYPES);
}

/** A frozen copy of an object of numbers, each within its range. Those that are undefined are left out. */
function readNumbers<T extends object>(
  given: T,
  name: string,
  ranges: Record<string, JointLimits>,
  others: readonly string[] = [],
): T {
  checkOptions(given, name, [...others, ...Object.keys(ranges)]);
  const copy: Partial<T> = {};
  for (const key in given) {
    if (given[key] === undefined) continue;
    if (key in ranges) checkRange(given[key], `${name}.${key}`, ranges[key][0], ranges[key][1]);
    copy[key] = given[key];
  }
  return Object.freeze(copy) as T;
}

const SIGNED: JointLimits = [-LARGEST_COMPONENT, LARGEST_COMPONENT];
const SIZE: JointLimits = [0, LARGEST_COMPONENT];
const SPRING = { frequency: [0, 1e6], dampingRatio: [0, 1e6] } satisfies Record<string, JointLimits>;
const TARGETS = { targetVelocity: SIGNED, targetPosition: SIGNED, maxForce: [0, Infinity] } satisfies Record<
  string,
  JointLimits
>;
const MOTOR = { ...TARGETS, ...SPRING };

function readLimits(limits: unknown, name: string, least: number = -Infinity): JointLimits {
  const isPair =
    Array.isArray(limits) &&
    limits.length === 2 &&
    limits.every((limit: unknown): boolean => typeof limit === 'number');
  if (!isPair || !(limits[0] <= limits[1] && limits[0] < Infinity && limits[1] > -Infinity)) {
    throw invalid(name, 'two numbers in order, [min, max]', limits);
  }
  if (limits[0] > LARGEST_LENGTH || limits[1] < -LARGEST_LENGTH)
    throw invalid(name, `a range that comes within ±${LARGEST_LENGTH.toExponential()}`, limits);
  if (limits[1] < least) throw invalid(name, `a range that reaches ${least} or more`, limits);
  return Object.freeze([limits[0], limits[1]] as const);
}

function readSpring(spring: Spring): Spring {
  const checked = readNumbers(spring, 'spring', SPRING);
  checkRange(checked.frequency, 'spring.frequency', ...SPRING.frequency);
  return checked;
}

function readAxes(axes: unknown, name: string, allowed: readonly number[]): readonly number[] {
  const isValid =
    Array.isArray(axes) &&
    axes.length > 0 &&
    new Set(axes).size === axes.length &&
    axes.every((axis: number): boolean => allowed.includes(axis));
  if (!isValid) throw invalid(name, `a list of different axes among ${allowed.join(', ')}`, axes);
  return Object.freeze([...axes]);
}

function readAxisLimit<D extends WorldDimension>(space: WorldSpace<D>, given: AxisLimit, name: string): AxisLimit {
  const any: JointLimits = [-Infinity, Infinity];
  const limit = readNumbers(given, name, { min: any, max: any, stiffness: SIZE, damping: SIZE }, [
    'linearAxes',
    'angularAxes',
  ]);
  const { linearAxes, angularAxes, min = -Infinity, max = Infinity } = limit;
  if (!linearAxes === !angularAxes) throw invalid(name, 'a limit with either linearAxes or angularAxes', given);
  const axes = linearAxes
    ? readAxes(linearAxes, `${name}.linearAxes`, space.linearAxes)
    : readAxes(angularAxes, `${name}.angularAxes`, space.angularAxes);
  readLimits([min, max], `${name}.min and max`, axes.length > 1 ? 0 : -Infinity);
  return Object.freeze({ ...limit, [linearAxes ? 'linearAxes' : 'angularAxes']: axes });
}

function readAxisDrive<D extends WorldDimension>(space: WorldSpace<D>, given: AxisDrive, name: string): AxisDrive {
  const drive = readNumbers(given, name, { ...TARGETS, stiffness: SIZE, damping: SIZE }, ['type', 'axis', 'mode']);
  const axes =
    checkChoice(drive.type, `${name}.type`, ['linear', 'angular']) === 'linear' ? space.linearAxes : space.angularAxes;
  if (!axes.includes(drive.axis)) throw invalid(`${name}.axis`, `one of ${axes.join(', ')}`, drive.axis);
  checkChoice(drive.mode ?? 'force', `${name}.mode`, ['force', 'acceleration']);
  return drive;
}

function readList<T>(list: unknown, name: string, read: (item: T, name: string) => T): readonly T[] {
  if (!Array.isArray(list)) throw invalid(name, 'an array', list);
  return Object.freeze(Array.from(list, (item: T, index: number): T => read(item, `${name}[${index}]`)));
}

/** Whether `tuning` gives a new value for an option, as opposed to leaving it or taking it away. */
function gives(type: JointType, key: keyof JointTuning, value: unknown): value is object | number {
  if (value === undefined || value === null) return false;
  if (TAKES[type].includes(key)) return true;
  throw new DunlinError('INVALID_ARGUMENT', `a ${type} joint takes no ${key}; it takes ${TAKES[type].join(', ')}`);
}

function keptUnlessNull<T>(value: unknown, rest: T): T | null {
  return value === null ? null : rest;
}

function readAnyLimits<D extends WorldDimension>(
  space: WorldSpace<D>,
  type: JointType,
  limits: unknown,
): JointSettings['limits'] {
  if (type !== 'generic') return readLimits(limits, 'limits', type === 'distance' ? 0 : -Infinity);
  return readList(limits, 'limits', (limit: AxisLimit, name: string): AxisLimit => readAxisLimit(space, limit, name));
}

function readDrives<D extends WorldDimension>(space: WorldSpace<D>, drives: unknown): readonly AxisDrive[] {
  return readList(drives, 'drives', (drive: AxisDrive, name: string): AxisDrive => readAxisDrive(space, drive, name));
}

/** `rest` with the changes in `tuning`. */
export function changeJointSettings<D extends WorldDimension>(
  space: WorldSpace<D>,
  rest: JointSettings,
  tuning: JointTuning,
): JointSettings {
  const { type } = rest;
  const { limits, swingLimit, twistLimits, motor, spring, drives, breakForce, breakTorque } = tuning;
  const { collideConnected = rest.collideConnected, enabled = rest.enabled } = tuning;
  return {
    type,
    frame1: rest.frame1,
    frame2: rest.frame2,
    restLength: rest.restLength,
    limits: gives(type, 'limits', limits) ? readAnyLimits(space, type, limits) : keptUnlessNull(limits, rest.limits),
    swingLimit: gives(type, 'swingLimit', swingLimit)
      ? checkRange(swingLimit, 'swingLimit', 0, Math.PI)
      : keptUnlessNull(swingLimit, rest.swingLimit),
    twistLimits: gives(type, 'twistLimits', twistLimits)
      ? readLimits(twistLimits, 'twistLimits')
      : keptUnlessNull(twistLimits, rest.twistLimits),
    motor: gives(type, 'motor', motor) ? readNumbers(motor, 'motor', MOTOR) : keptUnlessNull(motor, rest.motor),
    spring: gives(type, 'spring', spring) ? readSpring(spring) : keptUnlessNull(spring, rest.spring),
    drives: gives(type, 'drives', drives) ? readDrives(space, drives) : keptUnlessNull(drives, rest.drives),
    breakForce: breakForce === undefined ? rest.breakForce : checkRange(breakForce, 'breakForce', 0, Infinity),
    breakTorque: breakTorque === undefined ? rest.breakTorque : checkRange(breakTorque, 'breakTorque', 0, Infinity),
    collideConnected: checkBoolean(collideConnected, 'collideConnected'),
    enabled: checkBoolean(enabled, 'enabled'),
    userData: 'userData' in tuning ? tuning.userData : rest.userData,
  };
}
