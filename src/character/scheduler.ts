import { DunlinError, describe, invalid } from '../errors/index.js';
import { Button, Channel } from './channel.js';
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
  /** Whether `initiateActionFeeding` has been called since the last step. */
  isFeeding = false;
  /** Whether the basis was airborne in the last step, before any action had its say. */
  wasAirborne = false;
}

/** Decides which action runs. The game feeds it between steps, at any rate. */
export class Scheduler {
  readonly channels: readonly Channel[];
  readonly buttons: readonly Button[];
  readonly state: Schedule = new Schedule();
  private readonly byName: ReadonlyMap<string, Channel>;

  /** Each group of `sameTrigger` shares one button. */
  constructor(actions: Actions, sameTrigger: readonly (readonly string[])[]) {
    const shared = sameTrigger.map((): Button => new Button());
    const buttonOf = (name: string): Button =>
      shared[sameTrigger.findIndex((group): boolean => group.includes(name))] ?? new Button();
    this.channels = Object.entries(actions).map(([name, action]): Channel => new Channel(name, action, buttonOf(name)));
    this.buttons = [...new Set(this.channels.map(({ button }: Channel): Button => button))];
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
    for (let index = 0; index < this.buttons.length; index++) {
      const button = this.buttons[index];
      button.wasHeld = button.isHeld;
      button.isHeld = false;
    }
  }

  /** For input that `channel` has just read: begins a press, or goes on with one. */
  feed(channel: Channel, payload: unknown): void {
    if (!channel.isDown()) this.press(channel, payload, false);
    else if (channel.ownsPress()) channel.deliver(channel.running, payload);
  }

  interrupt(channel: Channel, payload: unknown): void {
    if (this.state.running === channel) {
      channel.deliver(channel.running, payload);
      channel.button.isTapped = true;
      channel.button.owner = channel;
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
        const isFed = old.ownsPress() && old.isFed();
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
    this.state.isFeeding = false;
    for (let index = 0; index < this.buttons.length; index++) {
      const button = this.buttons[index];
      button.isTapped = false;
      // The frame's feeding is over, so what it has not fed is released.
      button.wasHeld = false;
      if (button.isHeld || button.isLatched) button.cooldown -= context.seconds;
      else {
        button.owner = null;
        button.cooldown = Infinity;
      }
    }
  }

  private press(channel: Channel, payload: unknown, isInterrupt: boolean): void {
    const { state } = this;
    channel.button.isTapped = true;
    channel.button.owner = null;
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
    for (let index = 0; index < this.buttons.length; index++) {
      const button = this.buttons[index];
      if (button.cooldown > 1e-9 || !button.owner?.isFed()) continue;
      button.cooldown = Infinity;
      button.owner.requeue();
      this.propose(button.owner, false);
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
      button.owner = null;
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
    else if (typeof directive === 'number' && directive >= 0)
      button.cooldown = channel.ownsPress() ? directive : Infinity;
    else if (directive !== 'finished')
      throw invalid(
        `what ${describe(channel.name)} gives from apply`,
        '"stillActive", "finished" or seconds',
        directive,
      );
    return directive === 'stillActive';
  }
}
