// Filters, bound to the stores of one `Ecs`.
import type { AnyComponent } from '../definitions.js';
import { Bits } from '../storage/bits.js';
import type { Storage } from '../storage/storage.js';
import type { Store } from '../storage/store.js';
import type { Ticks } from '../storage/ticks.js';
import type { Filter } from './terms.js';

export const ALWAYS_NEW = -1;

export interface Condition {
  /** A number that rises whenever the slots that pass may differ, or `ALWAYS_NEW` if that is always so. */
  version(): number;
  /** Whether it can tell, without looking at any slot, that none passes. */
  isHopeless(): boolean;
  /** Takes the slots that do not pass out of `bits`. */
  narrow(bits: Bits): void;
  passes(slot: number): boolean;
}

export function presence(store: Store, isWanted: boolean): Condition {
  return {
    version: (): number => store.version,
    isHopeless: (): boolean => isWanted && store.version === 0,
    narrow: (bits: Bits): void => (isWanted ? bits.intersect(store.present) : bits.subtract(store.present)),
    passes: (slot: number): boolean => store.present.has(slot) === isWanted,
  };
}

function novelty({ clock, present }: Store, ticks: Ticks): Condition {
  return {
    version: (): number => ALWAYS_NEW,
    isHopeless: (): boolean => ticks.latest <= clock.observer.lastRun,
    narrow(bits: Bits): void {
      bits.intersect(ticks.news(present));
      bits.intersect(present);
    },
    passes: (slot: number): boolean => present.has(slot) && ticks.isNew(slot),
  };
}

function either(choices: readonly Condition[]): Condition {
  const [passed, trial] = [new Bits(), new Bits()];
  return {
    version: (): number => versionOf(choices),
    isHopeless: (): boolean => choices.every(isHopeless),
    narrow(bits: Bits): void {
      passed.clear();
      for (const choice of choices) {
        trial.copy(bits);
        choice.narrow(trial);
        passed.unite(trial);
      }
      bits.copy(passed);
    },
    passes: (slot: number): boolean => choices.some((choice: Condition): boolean => choice.passes(slot)),
  };
}

export function isHopeless(condition: Condition): boolean {
  return condition.isHopeless();
}

export function versionOf(conditions: readonly Condition[]): number {
  let sum = 0;
  for (const condition of conditions) {
    const version = condition.version();
    if (version === ALWAYS_NEW) return ALWAYS_NEW;
    sum += version;
  }
  return sum;
}

export function conditionOf(storage: Storage, { kind, parts }: Filter): Condition {
  if (kind === 'or') return either(parts.map((part): Condition => conditionOf(storage, part as Filter)));
  const store = storage.storeOf(parts[0] as AnyComponent);
  return kind === 'has' || kind === 'without' ? presence(store, kind === 'has') : novelty(store, store[kind]);
}
