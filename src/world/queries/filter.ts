import { DunlinError, invalid } from '../../errors/index.js';
import { checkBoolean, checkFunction, checkOptions } from '../../input/checks.js';
import { BodyOf } from '../bodies/body.js';
import { ColliderOf } from '../colliders/collider.js';
import { LAYER_KEYS, readMask } from '../colliders/settings.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { QueryFilterOf } from './types.js';

export const FILTER_KEYS: readonly string[] = ['layers', 'exclude', 'sensors', 'predicate'];
export const NO_FILTER: object = {};

function checkExcluded<D extends WorldDimension>(core: Core<D>, excluded: unknown): void {
  if (!(excluded instanceof BodyOf || excluded instanceof ColliderOf))
    throw invalid('exclude', 'a body, a collider, or an array of them', excluded);
  if (excluded.core !== core) throw new DunlinError('INVALID_ARGUMENT', 'exclude belongs to another world');
}

/** Hands the kernel what it can test itself. Returns whether `accepts` has anything left to test. */
export function applyFilter<D extends WorldDimension>(core: Core<D>, filter: QueryFilterOf<D>): boolean {
  const { kernel } = core;
  const { layers, exclude, sensors, predicate } = filter;
  // A predicate may have disposed of the world in the middle of a query.
  core.checkQueryable();
  let memberships = -1;
  let filters = -1;
  if (typeof layers === 'number') filters = readMask(layers, 'layers') | 0;
  else if (layers !== undefined) {
    checkOptions(layers, 'layers', LAYER_KEYS);
    memberships = readMask(layers.memberships ?? -1, 'layers.memberships') | 0;
    filters = readMask(layers.filters ?? -1, 'layers.filters') | 0;
  }
  if (Array.isArray(exclude)) for (let index = 0; index < exclude.length; index++) checkExcluded(core, exclude[index]);
  else if (exclude !== undefined) checkExcluded(core, exclude);
  if (predicate !== undefined) checkFunction(predicate, 'predicate');

  const isBody = exclude instanceof BodyOf;
  const layout = kernel.layouts.QueryFilter;
  const address = kernel.ports.queryFilter;
  kernel.setInteger(address + layout.memberships, memberships);
  kernel.setInteger(address + layout.filters, filters);
  kernel.setFlag(address + layout.ignoresLayers, layers === undefined);
  kernel.setInteger(address + layout.excludedBody, isBody && !exclude.isRemoved() ? exclude.address : 0);
  kernel.setFlag(address + layout.seesSensors, sensors === undefined || checkBoolean(sensors, 'sensors'));
  return predicate !== undefined || (exclude !== undefined && !isBody);
}

export function isExcluded<D extends WorldDimension>({ exclude }: QueryFilterOf<D>, collider: ColliderOf<D>): boolean {
  return Array.isArray(exclude) ? exclude.includes(collider) || exclude.includes(collider.body) : exclude === collider;
}

export function accepts<D extends WorldDimension>(filter: QueryFilterOf<D>, collider: ColliderOf<D>): boolean {
  const { predicate } = filter;
  // An earlier call of the predicate may have removed it, and so may this one.
  if (isExcluded(filter, collider) || collider.isRemoved()) return false;
  return predicate === undefined || (Boolean(predicate(collider)) && !collider.isRemoved());
}
