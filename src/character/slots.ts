import { DunlinError, describe, invalid } from '../errors/index.js';
import { checkFunction, checkInteger, checkOptions } from '../input/checks.js';
import type { WorldDimension } from '../world/dimension.js';
import { Character } from './character.js';
import type { Scheduler } from './scheduler.js';
import type { Actions, AnyBasis } from './types.js';

export interface ActionSlotsOptions<Name extends string, Slot extends string> {
  /** For each slot, the actions that count against it. */
  readonly slots: Readonly<Record<Slot, readonly Name[]>>;
  /** Actions that give all slots back, as the ground does. */
  readonly ending?: readonly Name[];
  /** When to count. By default, while the character is airborne. It is asked once in each step. */
  readonly countWhile?: () => boolean;
}

/** What the last step did to the count. */
export type SlotsUpdate =
  | 'noChange'
  | 'countingActivated'
  | 'countingActivatedByAction'
  | 'countedActionStarted'
  | 'actionFinishedStillCounting'
  | 'countingEnded';

interface SlotsState {
  isCounting: boolean;
  counts: number[];
  /** The count that the running action started with. */
  current: number;
  update: SlotsUpdate;
}

const ENDING = -1;

/** Counts what a character has done since it left the ground, for double jumps and air dashes. It updates itself. */
export class ActionSlots<A extends Actions = Actions, Slot extends string = string> {
  /** @internal */
  private readonly scheduler: Scheduler;
  /** @internal */
  private readonly names: readonly string[];
  /** @internal For each listed action, the index of its slot, or `ENDING`. */
  private readonly places = new Map<string | null, number>();
  /** @internal */
  private readonly state: SlotsState;
  /** @internal */
  private readonly countWhile: (() => boolean) | undefined;

  constructor(
    character: { readonly actions: A; readonly basis: AnyBasis },
    options: ActionSlotsOptions<NoInfer<keyof A & string>, Slot>,
  ) {
    if (!(character instanceof Character)) throw invalid('character', 'a character', character);
    const engine = (character as Character<WorldDimension>).live();
    const { slots, ending = [], countWhile } = checkOptions(options, 'action slots', ['slots', 'ending', 'countWhile']);
    this.scheduler = engine.scheduler;
    this.names = Object.keys(checkOptions(slots, 'slots', Object.keys(slots ?? {})));
    for (const [index, slot] of this.names.entries()) {
      const actions = slots[slot as Slot];
      if (actions?.length === 0)
        throw new DunlinError('INVALID_ARGUMENT', `the slot ${describe(slot)} is empty; it needs an action`);
      this.place(actions, `the slot ${describe(slot)}`, index);
    }
    this.place(ending, 'ending', ENDING);
    this.countWhile = countWhile === undefined ? undefined : checkFunction(countWhile, 'countWhile');
    this.state = { isCounting: false, counts: this.names.map((): number => 0), current: 0, update: 'noChange' };
    engine.addCompanion({ state: this.state, afterStep: (): void => this.afterStep() });
  }

  /** Which use of its slot this action would be: 0 from the ground, 1 for the first in the air, and so on. */
  countFor(name: keyof A & string): number {
    const channel = this.scheduler.channel(name);
    const place = this.places.get(name) ?? ENDING;
    if (place === ENDING) return 0;
    // A button that is still held keeps the number that it started with.
    if (this.scheduler.state.running === channel && channel.ownsPress() && channel.isDown()) return this.state.current;
    return this.state.counts[place] + (this.state.isCounting ? 1 : 0);
  }

  /** How many of a slot's actions have been counted. */
  get(slot: Slot): number {
    return this.state.counts[this.indexOf(slot)];
  }

  /** For pick-ups. A negative count grants more than the usual. */
  set(slot: Slot, count: number): void {
    this.state.counts[this.indexOf(slot)] = checkInteger(count, 'count', -1e9, 1e9);
  }

  isCounting(): boolean {
    return this.state.isCounting;
  }

  lastUpdate(): SlotsUpdate {
    return this.state.update;
  }

  /** @internal */
  private place(actions: readonly string[], list: string, index: number): void {
    if (!Array.isArray(actions)) throw invalid(list, "an array of actions' names", actions);
    for (const name of actions) {
      this.scheduler.channel(name);
      const other = this.places.get(name);
      if (other !== undefined && other !== ENDING)
        throw new DunlinError(
          'INVALID_ARGUMENT',
          `the action ${describe(name)} is listed twice: in the slot ${describe(this.names[other])} and in ${list}`,
        );
      this.places.set(name, index);
    }
  }

  /** @internal */
  private indexOf(slot: string): number {
    const index = this.names.indexOf(slot);
    if (index < 0) throw invalid('slot', `one of ${this.names.map(describe).join(', ')}`, slot);
    return index;
  }

  /** @internal */
  private afterStep(): void {
    const { state } = this;
    const { flow, wasAirborne } = this.scheduler.state;
    const isAway = this.countWhile ? Boolean(this.countWhile()) : wasAirborne;
    const listed = this.places.get(flow.name);
    const place = flow.kind === 'ended' ? undefined : listed;
    const wasCounting = state.isCounting;
    if (place !== undefined && place !== ENDING && flow.kind !== 'ongoing') {
      // A buffered jump lands and leaves in one step, and is as free as any other from the ground.
      if (wasCounting && !isAway) state.counts.fill(0);
      const isFree = !wasCounting || !isAway;
      state.current = isFree ? state.counts[place] : ++state.counts[place];
      state.isCounting = true;
      state.update = isFree ? 'countingActivatedByAction' : 'countedActionStarted';
      return;
    }
    state.isCounting = place !== ENDING && (isAway || (place !== undefined && wasCounting));
    if (state.isCounting !== wasCounting) state.update = wasCounting ? 'countingEnded' : 'countingActivated';
    else if (state.isCounting && flow.kind === 'ended' && listed !== undefined)
      state.update = 'actionFinishedStillCounting';
    else state.update = 'noChange';
    if (state.update === 'countingEnded') state.counts.fill(0);
  }
}
