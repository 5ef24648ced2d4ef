import { DunlinError, describe, invalid } from '../../errors/index.js';
import { checkFunction, checkOptions } from '../../input/checks.js';
import { checkName } from '../definitions.js';
import type { ScheduleName, System, SystemLabel, SystemOptions } from './system.js';

/** One place of a system in a schedule. */
export interface Entry {
  readonly system: System;
  readonly name: string;
  readonly before: readonly SystemLabel[];
  readonly after: readonly SystemLabel[];
  readonly runIf: SystemOptions['runIf'];
}

const KEYS = ['name', 'before', 'after', 'runIf'];

function readLabels(given: SystemOptions['before'], name: string): SystemLabel[] {
  const labels = [given ?? []].flat();
  if (labels.every((label: unknown): boolean => typeof label === 'string' || typeof label === 'function'))
    return labels;
  throw invalid(name, 'a system, a name, or an array of those', given);
}

export function readEntry(system: System, options: SystemOptions): Entry {
  checkFunction(system, 'system');
  const { name = system.name || 'anonymous', before, after, runIf } = checkOptions(options, 'a system', KEYS);
  return {
    system,
    name: checkName(name),
    before: readLabels(before, 'before'),
    after: readLabels(after, 'after'),
    runIf: runIf === undefined ? undefined : checkFunction(runIf, 'runIf'),
  };
}

function isAmong({ system, name }: Entry, labels: readonly SystemLabel[]): boolean {
  return labels.includes(system) || labels.includes(name);
}

/** The order of addition, except that whatever must precede a system is brought forward to just before it. */
function sort(entries: readonly Entry[]): Entry[] {
  const sorted = new Set<Entry>();
  function visit(entry: Entry, trail: readonly Entry[]): void {
    if (sorted.has(entry)) return;
    if (trail.includes(entry)) {
      const circle = [entry, ...trail.slice(0, trail.indexOf(entry) + 1)].map(({ name }: Entry): string => name);
      throw new DunlinError('INVALID_ARGUMENT', `the order of systems has a circle: ${circle.join(' before ')}`);
    }
    for (const other of entries) {
      if (other !== entry && (isAmong(other, entry.after) || isAmong(entry, other.before))) {
        visit(other, [entry, ...trail]);
      }
    }
    sorted.add(entry);
  }
  for (const entry of entries) visit(entry, []);
  return [...sorted];
}

export class Schedule {
  /** It is replaced, never changed, so a system may add and remove others. */
  order: readonly Entry[] = [];
  private readonly name: ScheduleName;
  private entries: readonly Entry[] = [];
  /** Labels may name a system that comes later or has gone, but one that never comes is a mistake. */
  private readonly knownNames = new Set<string>();
  private readonly knownSystems = new WeakSet<System>();
  private isChecked = true;

  constructor(name: ScheduleName) {
    this.name = name;
  }

  add(entry: Entry): void {
    this.setEntries([...this.entries, entry]);
    this.knownNames.add(entry.name);
    this.knownSystems.add(entry.system);
    this.isChecked = false;
  }

  remove(entry: Entry): void {
    this.setEntries(this.entries.filter((other: Entry): boolean => other !== entry));
  }

  checkLabels(): void {
    if (this.isChecked) return;
    for (const { name, before, after } of this.entries) {
      for (const label of [...before, ...after]) {
        if (typeof label === 'string' ? this.knownNames.has(label) : this.knownSystems.has(label)) continue;
        const missing = describe(typeof label === 'string' ? label : label.name);
        throw new DunlinError(
          'NOT_FOUND',
          `the system ${describe(name)} is ordered against ${missing}, but '${this.name}' has no such system`,
        );
      }
    }
    this.isChecked = true;
  }

  private setEntries(entries: readonly Entry[]): void {
    this.order = sort(entries);
    this.entries = entries;
  }
}
