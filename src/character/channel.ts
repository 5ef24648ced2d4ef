import { describe } from '../errors/index.js';
import { ActionRun } from './action-run.js';
import type { InputReader } from './input-reader.js';
import { freezeConfig, restoreConfig } from './settings.js';
import { Copied, checkMemory, copyState } from './state.js';
import type { ActionFlowStatus, AnyAction } from './types.js';

/** The state of the button behind an action, or behind several. */
export class Button extends Copied {
  /** Fed by `action` in this frame, and in the one before. */
  isHeld = false;
  wasHeld = false;
  /** Between `actionStart` and `actionEnd`. */
  isLatched = false;
  /** Pressed since the last step. This is what carries a tap over frames that hold no step. */
  isTapped = false;
  /** The action whose run, present or past, began with the press that is going on. */
  owner: Channel | null = null;
  /** s until the owner comes back if the button is held, or infinity. */
  cooldown: number = Infinity;
}

interface RunState {
  input: unknown;
  config: unknown;
  memory: unknown;
  payload: unknown;
  status: ActionRun['status'];
  elapsed: number;
}

export interface ChannelState {
  config: unknown;
  waiting: RunState;
  running: RunState;
}

function copyRun(from: RunState, into: RunState = {} as RunState): RunState {
  into.input = copyState(from.input, into.input);
  into.memory = copyState(from.memory, into.memory);
  into.config = from.config;
  into.payload = from.payload;
  into.status = from.status;
  into.elapsed = from.elapsed;
  return into;
}

/** One action of one character: its button, and its runs. It can wait and run at once, as in a double jump. */
export class Channel {
  readonly name: string;
  readonly action: AnyAction;
  readonly button: Button;
  readonly waiting: ActionRun;
  readonly running: ActionRun;
  /** Its flow statuses, made once. */
  readonly started: ActionFlowStatus;
  readonly ongoing: ActionFlowStatus;
  readonly ended: ActionFlowStatus;
  private readonly takeovers = new Map<Channel, ActionFlowStatus>();
  readonly freshMemory: unknown;
  /** Input is read into this first, so that a fault changes nothing. */
  private incoming: unknown = undefined;

  constructor(name: string, action: AnyAction, button: Button) {
    this.name = name;
    this.button = button;
    this.action = action;
    this.waiting = new ActionRun(name);
    this.running = new ActionRun(name);
    this.freshMemory = checkMemory(action.createMemory?.(), `the memory of ${describe(name)}`);
    this.started = Object.freeze({ kind: 'started', name, previous: null });
    this.ongoing = Object.freeze({ kind: 'ongoing', name, previous: null });
    this.ended = Object.freeze({ kind: 'ended', name, previous: null });
  }

  /** Whether a step that ran now would find it fed. */
  isFed(): boolean {
    return this.button.isHeld || this.button.isLatched || this.button.isTapped;
  }

  /** Whether feeding it now would go on with a press, and not begin one. */
  isDown(): boolean {
    return this.isFed() || this.button.wasHeld;
  }

  /** Whether its last run began with the press that is going on. */
  ownsPress(): boolean {
    return this.button.owner === this;
  }

  takeoverFrom(other: Channel): ActionFlowStatus {
    if (!this.takeovers.has(other))
      this.takeovers.set(other, Object.freeze({ kind: 'cancelled', name: this.name, previous: other.name }));
    return this.takeovers.get(other) as ActionFlowStatus;
  }

  read(given: unknown, reader: InputReader): void {
    const { action, incoming } = this;
    this.incoming = action.readInput ? action.readInput(given, reader, incoming) : copyState(given, incoming);
  }

  /** Hands what was last read to one of the runs. */
  deliver(run: ActionRun, payload: unknown): void {
    const { input } = run;
    run.input = this.incoming;
    run.payload = payload;
    this.incoming = input;
  }

  /** Has the last run's input wait for another turn. */
  requeue(): void {
    this.waiting.input = copyState(this.running.input, this.waiting.input);
    this.waiting.payload = this.running.payload;
  }

  /** Turns the waiting run into the running one. */
  begin(): void {
    const { waiting, running } = this;
    const { input } = running;
    running.input = waiting.input;
    waiting.input = input;
    running.payload = waiting.payload;
    running.config = waiting.config;
    running.memory = copyState(this.freshMemory, running.memory);
    running.elapsed = 0;
    this.button.owner = this;
    this.button.cooldown = Infinity;
  }

  save(state: ChannelState = {} as ChannelState): ChannelState {
    state.config = freezeConfig(this.action);
    state.waiting = copyRun(this.waiting, state.waiting);
    state.running = copyRun(this.running, state.running);
    return state;
  }

  restore(state: ChannelState): void {
    restoreConfig(this.action, state.config);
    copyRun(state.waiting, this.waiting);
    copyRun(state.running, this.running);
  }
}
