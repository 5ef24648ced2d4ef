import { invalid } from '../../errors/index.js';
import { checkShape, ShapeOf } from '../../geometry/shape.js';
import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkOptions,
  checkRange,
} from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { WorldDimension } from '../dimension.js';
import { ORIGIN, type Placement, readDirection, readLinear, readPlacement, type WorldSpace } from '../space.js';
import type { ColliderOf } from './collider.js';
import type { ColliderOptionsOf, CombineRule, FilterPairOf, Layers, ModifyContactsOf } from './options.js';

/** All that a collider has been told, checked. A change makes a new one. */
export interface ColliderSettings<D extends WorldDimension> {
  readonly shape: D['shape'];
  readonly placement: Placement;
  readonly density: number;
  readonly friction: number;
  readonly restitution: number;
  readonly frictionCombine: CombineRule | null;
  readonly restitutionCombine: CombineRule | null;
  readonly sensor: boolean;
  readonly layers: Required<Layers>;
  readonly oneWay: Vec3 | null;
  readonly surfaceVelocity: Vec3;
  readonly filterPair: FilterPairOf<D> | null;
  readonly modifyContacts: ModifyContactsOf<D> | null;
  /** Colliders that it passes through for now, as a character does when it drops from a platform. */
  readonly ignored: readonly ColliderOf<D>[];
  readonly userData: unknown;
}

const KEYS = [
  ...['shape', 'position', 'rotation', 'density', 'friction', 'restitution', 'frictionCombine', 'restitutionCombine'],
  ...['sensor', 'layers', 'oneWay', 'surfaceVelocity', 'filterPair', 'modifyContacts', 'userData'],
];
export const LAYER_KEYS = ['memberships', 'filters'];
const RULES: readonly CombineRule[] = ['average', 'min', 'max', 'multiply'];
export const ALL_LAYERS: Required<Layers> = Object.freeze({ memberships: 0xffffffff, filters: 0xffffffff });
const LARGEST_DENSITY = 1e15;
const LARGEST_FRICTION = 1e15;

const DEFAULTS: Omit<ColliderSettings<never>, 'shape'> = {
  placement: ORIGIN,
  density: 1,
  friction: 0.6,
  restitution: 0,
  frictionCombine: null,
  restitutionCombine: null,
  sensor: false,
  layers: ALL_LAYERS,
  oneWay: null,
  surfaceVelocity: Vec3.ZERO,
  filterPair: null,
  modifyContacts: null,
  ignored: Object.freeze([]),
  userData: undefined,
};

/** Masks may come signed, as JavaScript's bit operators give them. */
export function readMask(mask: unknown, name: string): number {
  return checkInteger(mask, name, -0x80000000, 0xffffffff) >>> 0;
}

function readLayers(layers: Layers, rest: Required<Layers>): Required<Layers> {
  const { memberships = rest.memberships, filters = rest.filters } = checkOptions(layers, 'layers', LAYER_KEYS);
  return Object.freeze({
    memberships: readMask(memberships, 'layers.memberships'),
    filters: readMask(filters, 'layers.filters'),
  });
}

export function checkFriction(friction: number): number {
  return checkRange(friction, 'friction', 0, LARGEST_FRICTION);
}

export function checkRestitution(restitution: number): number {
  return checkRange(restitution, 'restitution', 0, 10);
}

/** `rest` with the changes in `options`. Null clears an option that can be absent. */
export function changeColliderSettings<D extends WorldDimension>(
  space: WorldSpace<D>,
  rest: ColliderSettings<D>,
  options: Partial<ColliderOptionsOf<D>>,
): ColliderSettings<D> {
  const { shape, density, friction, restitution, frictionCombine, restitutionCombine } = options;
  const { sensor, layers, oneWay, surfaceVelocity, filterPair, modifyContacts } = options;
  return {
    shape: shape === undefined ? rest.shape : checkShape(shape, 'shape', space.dimension),
    placement: readPlacement(space, options, '', rest.placement),
    density: density === undefined ? rest.density : checkRange(density, 'density', 0, LARGEST_DENSITY),
    friction: friction === undefined ? rest.friction : checkFriction(friction),
    restitution: restitution === undefined ? rest.restitution : checkRestitution(restitution),
    frictionCombine:
      frictionCombine === undefined ? rest.frictionCombine : readRule(frictionCombine, 'frictionCombine'),
    restitutionCombine:
      restitutionCombine === undefined ? rest.restitutionCombine : readRule(restitutionCombine, 'restitutionCombine'),
    sensor: sensor === undefined ? rest.sensor : checkBoolean(sensor, 'sensor'),
    layers: layers === undefined ? rest.layers : readLayers(layers, rest.layers),
    oneWay:
      oneWay === undefined ? rest.oneWay : oneWay === null ? null : readDirection(space, oneWay, 'oneWay', new Vec3()),
    surfaceVelocity:
      surfaceVelocity === undefined
        ? rest.surfaceVelocity
        : readLinear(space, surfaceVelocity, 'surfaceVelocity', new Vec3()),
    filterPair: filterPair === undefined ? rest.filterPair : readHook(filterPair, 'filterPair'),
    modifyContacts: modifyContacts === undefined ? rest.modifyContacts : readHook(modifyContacts, 'modifyContacts'),
    ignored: rest.ignored,
    userData: 'userData' in options ? options.userData : rest.userData,
  };
}

function readRule(rule: CombineRule | null, name: string): CombineRule | null {
  return rule === null ? null : checkChoice(rule, name, RULES);
}

function readHook<T>(hook: T | null, name: string): T | null {
  return hook === null ? null : checkFunction(hook, name);
}

export function readColliderSettings<D extends WorldDimension>(
  space: WorldSpace<D>,
  given: D['shape'] | ColliderOptionsOf<D>,
): ColliderSettings<D> {
  if (typeof given !== 'object' || given === null) throw invalid('a collider', 'a shape or { shape, … }', given);
  const options =
    given instanceof ShapeOf
      ? { shape: given as D['shape'] }
      : checkOptions(given as ColliderOptionsOf<D>, 'a collider', KEYS);
  checkShape(options.shape, 'shape', space.dimension);
  return changeColliderSettings(space, DEFAULTS as unknown as ColliderSettings<D>, options);
}
