import { DunlinError } from '../../errors/index.js';
import { checkChoice } from '../../input/checks.js';
import type { Ecs } from '../ecs.js';
import type { Observer } from '../storage/clock.js';
import type { Storage } from '../storage/storage.js';
import { Commands } from './commands.js';
import { type Entry, Schedule } from './schedule.js';
import type { ScheduleName, System, SystemContext } from './system.js';

const SCHEDULES: readonly ScheduleName[] = ['startup', 'fixedUpdate', 'update'];

/** A function that has been added more than once is still one system, and sees each change once. */
interface SystemState extends Observer {
  readonly entries: Set<Entry>;
}

/** Runs the systems of one `Ecs`, and keeps its time. */
export class Runner {
  /** s */
  timestep = 1 / 60;
  maxSteps = 1;
  /** s that updates have been given and no fixed step has used yet. */
  leftover = 0;
  private readonly storage: Storage;
  private readonly context: SystemContext & { seconds: number };
  private readonly states = new Map<System, SystemState>();
  private readonly schedules: Record<ScheduleName, Schedule> = {
    startup: new Schedule('startup'),
    fixedUpdate: new Schedule('fixedUpdate'),
    update: new Schedule('update'),
  };
  /** The tick at which the last fixed step began. */
  private lastFixedStep = 0;
  private isUpdating = false;
  private readonly failures: unknown[] = [];

  constructor(ecs: Ecs, storage: Storage) {
    this.storage = storage;
    this.context = {
      ecs,
      commands: new Commands(ecs, storage),
      seconds: 0,
      query: ecs.query.bind(ecs),
      removed: ecs.removed.bind(ecs),
      send: ecs.send.bind(ecs),
      read: ecs.read.bind(ecs),
      resource: ecs.resource.bind(ecs),
      resourceRef: ecs.resourceRef.bind(ecs),
      resourceMut: ecs.resourceMut.bind(ecs),
    };
  }

  /** Returns a function that removes the entry. */
  add(name: ScheduleName, entry: Entry): () => void {
    const schedule = this.schedules[checkChoice(name, 'schedule', SCHEDULES)];
    schedule.add(entry);
    const state = this.states.get(entry.system) ?? {
      name: entry.name,
      lastRun: 0,
      isRetired: false,
      entries: new Set(),
    };
    state.entries.add(entry);
    this.states.set(entry.system, state);
    return (): void => this.remove(schedule, entry);
  }

  /** Returns how many fixed steps it took. What systems throw waits until all have run. */
  update(seconds: number): number {
    const { storage, schedules, failures, timestep } = this;
    if (this.isUpdating) throw new DunlinError('INVALID_STATE', 'update cannot be called from inside a system');
    storage.checkUnlent();
    for (const name of SCHEDULES) schedules[name].checkLabels();
    this.isUpdating = true;
    this.context.commands.apply(failures);
    // Events stay until each schedule has had a whole turn to find them.
    const lastUpdate = storage.clock.outside.lastRun;
    storage.prune(schedules.fixedUpdate.order.length > 0 ? Math.min(lastUpdate, this.lastFixedStep) : lastUpdate);
    storage.clock.beginUpdate();

    // Frames of exactly one step must not be lost to rounding.
    const due = Math.floor((this.leftover + seconds) / timestep + 1e-9);
    const steps = Math.min(due, this.maxSteps);
    this.leftover = Math.min(Math.max(this.leftover + seconds - due * timestep, 0), timestep);
    this.run(schedules.startup, seconds);
    for (let step = 0; step < steps; step++) {
      this.lastFixedStep = storage.clock.tick;
      this.run(schedules.fixedUpdate, timestep);
    }
    this.run(schedules.update, seconds);
    this.isUpdating = false;
    if (failures.length > 0) throw failures.splice(0)[0];
    return steps;
  }

  private run(schedule: Schedule, seconds: number): void {
    const { context, failures } = this;
    const { clock } = this.storage;
    context.seconds = seconds;
    for (const entry of schedule.order) {
      const { system, runIf } = entry;
      const state = this.states.get(system);
      if (!state?.entries.has(entry)) continue;
      let hasRun = false;
      clock.enter(state);
      try {
        hasRun = runIf === undefined || runIf(context);
        if (hasRun) system(context);
      } catch (error) {
        failures.push(error);
      }
      clock.leave(hasRun);
      context.commands.apply(failures);
      if (hasRun && schedule === this.schedules.startup) this.remove(schedule, entry);
    }
  }

  private remove(schedule: Schedule, entry: Entry): void {
    const state = this.states.get(entry.system);
    if (!state?.entries.delete(entry)) return;
    schedule.remove(entry);
    state.isRetired = state.entries.size === 0;
    if (state.isRetired) this.states.delete(entry.system);
  }
}
