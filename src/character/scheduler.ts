import { DunlinError, describe, invalid } from '../errors/index.js';
import { Channel } from './channel.js';
import type { CharacterContext } from './context.js';
import { freezeConfig } from './settings.js';
import { Copied } from './state.js';
import type { ActionFlowStatus, Actions, AnyBasis, LifecycleStatus } from './types.js';

const NO_ACTION: ActionFlowStatus = Object.freeze({ kind: 'none', name: null, previous: null });

export class Schedule extends Copied {
  running: Channel | null = null;
  /** The action that is to run next, if it may. */
  contender: Channel | null = null;
  isInterrupt = false;
  /** An action that finished in its first step. The next step reports its end. */
  fleeting: Channel | null = null;
  flow: ActionFlowStatus = NO_ACTION;
  isFeeding = false;
  /** Whether the basis was airborne in the last step, before any action had its say. */
  wasAirborne = false;
}

/** Decides which action runs. The game feeds it between steps, at any rate. */
export class Scheduler {
  readonly channels: readonly Channel[];
  readonly state: Schedule = new Schedule();
  private readonly byName: ReadonlyMap<string, Channel>;

  constructor(actions: Actions) {
    this.channels = Object.entries(actions).map(([name, action]): Channel => new Channel(name, action));
    this.byName = new Map(this.channels.map((channel: Channel): [string, Channel] => [channel.name, channel]));
  }

  channel(name: string): Channel {
    const channel = this.byName.get(name);
    if (channel) return channel;
    const known = [...this.byName.keys()].map(describe).join(', ') || 'none';
    throw new DunlinError('INVALID_ARGUMENT', `unknown action ${describe(name)}; the character has ${known}`);
  }

  beginFrame(): void {
    this.state.isFeeding = true;
    for (let index = 0; index < this.channels.length; index++) {
      const { button } = this.channels[index];
      button.wasHeld = button.isHeld;
      button.isHeld = false;
    }
  }

  /** For input that `channel` has just read: begins a press, or goes on with one. */
  feed(channel: Channel, payload: unknown): void {
    if (!channel.isDown()) this.press(channel, payload, false);
    else if (channel.button.ownsRun) channel.deliver(channel.running, payload);
  }

  interrupt(channel: Channel, payload: unknown): void {
    if (this.state.running === channel) {
      channel.deliver(channel.running, payload);
      channel.button.isTapped = channel.button.ownsRun = true;
    } else this.press(channel, payload, true);
  }

  step(context: CharacterContext, basis: AnyBasis): void {
    const { state } = this;
    const { running: old, fleeting } = state;
    state.wasAirborne = basis.isAirborne();
    state.fleeting = null;
    state.flow = fleeting ? fleeting.ended : NO_ACTION;
    try {
      if (old === null && state.contender === null) this.reschedule();
      const next = state.contender && this.admit(state.contender, context, basis);
      if (old) {
        const isFed = old.button.ownsRun && old.isFed();
        const goesOn = this.run(old, next ? 'cancelledInto' : isFed ? 'stillFed' : 'noLongerFed', context, basis);
        state.flow = goesOn ? old.ongoing : old.ended;
      }
      if (next && state.running === null) this.start(next, old, context, basis);
    } finally {
      this.endStep(context);
    }
  }

  /** Lets the presses of this step go by, and time with them. */
  endStep(context: CharacterContext): void {
    for (let index = 0; index < this.channels.length; index++) {
      const channel = this.channels[index];
      const { button } = channel;
      button.isTapped = false;
      // The frame's feeding is over, so what it has not fed is released.
      button.wasHeld = false;
      if (channel.isFed()) button.cooldown -= context.seconds;
      else {
        button.ownsRun = false;
        button.cooldown = Infinity;
      }
    }
  }

  private press(channel: Channel, payload: unknown, isInterrupt: boolean): void {
    const { state } = this;
    channel.button.isTapped = true;
    channel.button.ownsRun = false;
    channel.button.cooldown = Infinity;
    if (state.contender?.isFed() && state.isInterrupt && !isInterrupt) return;
    channel.deliver(channel.waiting, payload);
    this.propose(channel, isInterrupt);
  }

  private propose(channel: Channel, isInterrupt: boolean): void {
    this.state.contender = channel;
    this.state.isInterrupt = isInterrupt;
    channel.waiting.elapsed = 0;
  }

  private reschedule(): void {
    for (let index = 0; index < this.channels.length; index++) {
      const channel = this.channels[index];
      if (channel.button.cooldown > 1e-9 || !channel.isFed()) continue;
      channel.button.cooldown = Infinity;
      channel.requeue();
      this.propose(channel, false);
      return;
    }
  }

  /** The contender, if it may start now. */
  private admit(contender: Channel, context: CharacterContext, basis: AnyBasis): Channel | null {
    const { action, waiting, button } = contender;
    this.state.contender = null;
    if (!contender.isFed()) return null;
    waiting.config = freezeConfig(action);
    const directive = action.initiate(context, waiting, basis);
    if (directive === 'reject') {
      button.ownsRun = false;
      return null;
    }
    if (directive !== 'allow' && directive !== 'delay')
      throw invalid(`what ${describe(contender.name)} gives from initiate`, '"allow", "delay" or "reject"', directive);
    this.state.contender = contender;
    waiting.elapsed += context.seconds;
    return directive === 'allow' ? contender : null;
  }

  private start(next: Channel, old: Channel | null, context: CharacterContext, basis: AnyBasis): void {
    const { state } = this;
    state.contender = null;
    state.flow = old ? next.takeoverFrom(old) : next.started;
    next.begin();
    if (!this.run(next, old ? 'cancelledFrom' : 'initiated', context, basis)) state.fleeting = next;
  }

  /** Returns whether the action goes on. One that throws is over. */
  private run(channel: Channel, status: LifecycleStatus, context: CharacterContext, basis: AnyBasis): boolean {
    const { action, running, button } = channel;
    this.state.running = null;
    running.status = status;
    const directive = action.apply(context, running, basis);
    running.elapsed += context.seconds;
    if (directive === 'stillActive') this.state.running = channel;
    else if (typeof directive === 'number' && directive >= 0) button.cooldown = button.ownsRun ? directive : Infinity;
    else if (directive !== 'finished')
      throw invalid(`what ${describe(channel.name)} gives from apply`, '"stillActive", "finished" or seconds', directive);
    return directive === 'stillActive';
  }
}
