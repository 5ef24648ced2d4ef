// Materials and collision filters.
import type { CombineRule } from '../../world/3d/index.js';
import type { Field } from '../file/field.js';
import type { Filter, Material } from './description.js';

const COMBINE_RULES: Record<string, CombineRule> = {
  average: 'average',
  minimum: 'min',
  maximum: 'max',
  multiply: 'multiply',
};

function readRule(rule: Field): CombineRule | undefined {
  return rule.exists ? COMBINE_RULES[rule.choice(Object.keys(COMBINE_RULES))] : undefined;
}

export function readMaterial(material: Field): Material {
  return {
    // An engine with one coefficient of friction is to use the dynamic one.
    friction: material.get('dynamicFriction').nonNegative(0.6),
    restitution: material.get('restitution').nonNegative(0),
    frictionCombine: readRule(material.get('frictionCombine')),
    restitutionCombine: readRule(material.get('restitutionCombine')),
  };
}

function readNames(list: Field): Set<string> {
  return new Set(list.items().map((name) => name.string()));
}

export function readFilter(filter: Field): Filter {
  const allowed = filter.get('collideWithSystems');
  return {
    path: filter.path,
    systems: readNames(filter.get('collisionSystems')),
    allowed: allowed.exists ? readNames(allowed) : undefined,
    denied: readNames(filter.get('notCollideWithSystems')),
  };
}

function overlap(one: ReadonlySet<string>, other: ReadonlySet<string>): boolean {
  if (one.size > other.size) return overlap(other, one);
  for (const name of one) if (other.has(name)) return true;
  return false;
}

/**
 * Whether a collider with `filter` lets one with `other` touch it. Any system in common counts. A collider with no
 * filter, such as one that a game adds, passes every allow list that is not empty.
 */
export function accepts(filter: Filter, other: Filter | undefined): boolean {
  if (!other) return filter.allowed?.size !== 0;
  return !overlap(filter.denied, other.systems) && (!filter.allowed || overlap(filter.allowed, other.systems));
}
