import type { LifecycleDirective, LifecycleStatus } from './types.js';

/** One action of one character, while it waits to start or runs. */
export class ActionRun<Input = unknown, Config = unknown, Memory = unknown, Name extends string = string> {
  /** Its name in the scheme. */
  readonly name: Name;
  input!: Input;
  /** As it was when the action started. */
  config!: Config;
  memory!: Memory;
  /** Whatever the game fed along with the input. */
  payload: unknown = undefined;
  status: LifecycleStatus = 'initiated';
  /** s for which it has waited, or run, before this step. */
  elapsed = 0;

  /** @internal */
  constructor(name: Name) {
    this.name = name;
  }

  /** Whether this is its first step. */
  isStarting(): boolean {
    return this.status === 'initiated' || this.status === 'cancelledFrom';
  }

  /** The directive that ends it on a release or a cancel. With `reschedule`, a cancelled action comes back if held. */
  simple(reschedule: number | null = null): LifecycleDirective {
    if (this.status === 'cancelledInto') return reschedule ?? 'finished';
    return this.status === 'noLongerFed' ? 'finished' : 'stillActive';
  }

  /** The directive that ends it only on a cancel. */
  linger(): LifecycleDirective {
    return this.status === 'cancelledInto' ? 'finished' : 'stillActive';
  }
}
