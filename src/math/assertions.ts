import { invalid } from '../errors/index.js';
import { checkBoolean } from '../input/checks.js';

/** Callers test this first, so that a precondition costs one load while assertions are off. */
export const assertions: { enabled: boolean } = { enabled: false };

/** Makes broken preconditions throw, such as an axis that is not of unit length. Off by default. */
export function setAssertions(enabled: boolean): void {
  assertions.enabled = checkBoolean(enabled, 'enabled');
}

export function assertThat(holds: boolean, name: string, requirement: string, value: unknown): void {
  if (!holds) throw invalid(name, requirement, value);
}

export function assertUnit(value: { isNormalized(): boolean }, name: string): void {
  assertThat(value.isNormalized(), name, 'of unit length', value);
}
