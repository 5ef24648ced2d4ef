// What a new character is refused for.
import { DunlinError, describe, invalid } from '../errors/index.js';
import { checkChoice, checkOptions } from '../input/checks.js';
import { BodyOf } from '../world/bodies/body.js';

import { checkMemory } from './state.js';
import type { Actions, AnyBasis } from './types.js';

const takenBases = new WeakSet<object>();

/** The basis itself, or its twin if its memory belongs to another character. */
export function takeBasis<B extends AnyBasis>(basis: B): B {
  const own = takenBases.has(basis) ? (basis.share?.() as B) : basis;
  takenBases.add(own);
  return own;
}

export function checkBody(body: unknown): void {
  if (!(body instanceof BodyOf)) throw invalid('body', 'a body', body);
  body.locateForEdit();
  if (body.type() !== 'dynamic')
    throw new DunlinError('INVALID_ARGUMENT', `a character's body must be dynamic, but this one is ${body.type()}`);
}

export function checkScheme(basis: AnyBasis, actions: Actions): void {
  const hasMethods = (part: unknown, ...names: string[]): boolean =>
    names.every((name: string): boolean => typeof (part as Record<string, unknown> | null)?.[name] === 'function');
  if (!hasMethods(basis, 'readInput', 'apply', 'isAirborne') || typeof basis.memory !== 'object')
    throw invalid('basis', 'a basis, such as a Walk', basis);
  checkMemory(basis.memory, "the basis's memory");
  if (takenBases.has(basis) && !basis.share)
    throw new DunlinError('INVALID_ARGUMENT', 'the basis belongs to another character, and has no share method');
  for (const [name, action] of Object.entries(checkOptions(actions, 'actions', Object.keys(actions ?? {})))) {
    if (!hasMethods(action, 'initiate', 'apply')) throw invalid(`the action ${describe(name)}`, 'an action', action);
    const missing = action.needs?.find((member: string): boolean => !(member in basis));
    if (missing)
      throw new DunlinError('INVALID_ARGUMENT', `the action ${describe(name)} needs a basis with ${missing}`);
  }
}

export function checkTriggers(groups: readonly (readonly string[])[], names: readonly string[]): void {
  if (!Array.isArray(groups) || !groups.every(Array.isArray))
    throw invalid('sameTrigger', "an array of arrays of actions' names", groups);
  const listed = groups.flat().map((name: string): string => checkChoice(name, 'an action in sameTrigger', names));
  if (new Set(listed).size < listed.length) throw invalid('sameTrigger', 'groups that name no action twice', groups);
}
