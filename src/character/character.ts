import { DunlinError } from '../errors/index.js';
import { checkBoolean, checkChoice, checkFunction, checkOptions } from '../input/checks.js';
import { Vec3 } from '../math/index.js';
import type { World2 } from '../world/2d/dimension.js';
import type { World3 } from '../world/3d/dimension.js';
import type { EitherDimension } from '../world/any.js';
import type { BodyOf } from '../world/bodies/body.js';
import type { ColliderOf } from '../world/colliders/collider.js';
import type { WorldDimension } from '../world/dimension.js';
import { removedError } from '../world/registry.js';
import { readPoint } from '../world/space.js';
import type { ActionRun } from './action-run.js';
import type { Channel } from './channel.js';
import { readGravity } from './driving/drive.js';
import { type BasisModifier, Engine, MODES } from './engine.js';
import { InputReader } from './input-reader.js';
import { loadCharacter, type SavedCharacter, saveCharacter } from './saving.js';
import { Scheduler } from './scheduler.js';
import { checkBody, checkScheme, checkTriggers, takeBasis } from './scheme.js';
import type { StandingRule } from './sensing/sensor.js';
import type { ActionFlowStatus, Actions, AnyAction, AnyBasis, CharacterMode, Feed } from './types.js';

type NameIn<A extends Actions> = keyof A & string;
type RunOf<A extends AnyAction, Name extends string> =
  Parameters<A['apply']>[1] extends ActionRun<infer Input, infer Config, infer Memory>
    ? ActionRun<Input, Config, Memory, Name>
    : ActionRun<unknown, unknown, unknown, Name>;

/** The running action. Testing its `name` narrows the types of the rest. */
export type CurrentAction<A extends Actions> = { [Name in NameIn<A>]: RunOf<A[Name], Name> }[NameIn<A>];

export interface CharacterOptions<D extends WorldDimension, B extends AnyBasis, A extends Actions> {
  readonly basis: B;
  readonly actions?: A;
  /** Groups of actions on one button. While it is held for one of them, feeding another is no new press. */
  readonly sameTrigger?: readonly (readonly NoInfer<NameIn<A>>[])[];
  /** While an action runs, its function here edits a fresh copy of the basis's config in every step. */
  readonly modifyBasis?: { readonly [Name in NameIn<A>]?: (config: B['config'], run: RunOf<A[Name], Name>) => void };
  /** Returns false for a collider that is no ground, such as another character. It must not change the world. */
  readonly canStandOn?: (collider: ColliderOf<D>) => boolean;
  /** In place of the world's. */
  readonly gravity?: D['vectorLike'] | null;
  readonly mode?: CharacterMode;
}

/** The type of a character by its scheme, for annotations: `Character3d<Walk, { jump: Jump }>`. */
export type Character3d<B extends AnyBasis = AnyBasis, A extends Actions = Actions> = Character<World3, B, A>;
export type Character2d<B extends AnyBasis = AnyBasis, A extends Actions = Actions> = Character<World2, B, A>;
/** A character of either dimension. */
export type AnyCharacter<B extends AnyBasis = AnyBasis, A extends Actions = Actions> = Character<EitherDimension, B, A>;

const KEYS = ['basis', 'actions', 'sameTrigger', 'modifyBasis', 'canStandOn', 'gravity', 'mode'];

const vector = new Vec3();

/** Moves a dynamic body as a game's character: one basis that always runs, and at most one action on top of it. */
export class Character<
  D extends WorldDimension = WorldDimension,
  B extends AnyBasis = AnyBasis,
  A extends Actions = Actions,
> {
  readonly body: BodyOf<D>;
  readonly basis: B;
  readonly actions: A;
  /** @internal */
  readonly engine: Engine;
  /** @internal */
  private readonly reader: InputReader;

  constructor(body: BodyOf<D>, options: CharacterOptions<D, B, A>) {
    checkBody(body);
    if (body.core.controllers.some((other): boolean => other instanceof Character && other.body === body))
      throw new DunlinError('INVALID_STATE', 'the body has a character already');
    const {
      basis,
      actions = {} as A,
      sameTrigger = [],
      modifyBasis = {},
      canStandOn,
      gravity = null,
      mode = 'enabled',
    } = checkOptions(options, 'a character', KEYS);
    checkScheme(basis, actions);
    checkTriggers(sameTrigger, Object.keys(actions));
    const modifiers = Object.entries(checkOptions(modifyBasis, 'modifyBasis', Object.keys(actions)));
    for (const [name, modify] of modifiers) checkFunction(modify, `modifyBasis.${name}`);
    if (canStandOn !== undefined) checkFunction(canStandOn, 'canStandOn');
    if (gravity !== null) readPoint(body.core.space, gravity, 'gravity', vector);
    checkChoice(mode, 'mode', MODES);

    const anyBody = body as unknown as BodyOf<WorldDimension>;
    this.body = body;
    this.basis = takeBasis(basis);
    this.actions = Object.freeze({ ...actions });
    for (const part of [this.basis, ...Object.values(actions)]) part.useLengthUnit?.(body.world.lengthUnit());
    this.reader = new InputReader(anyBody.core.space);
    const rule = (canStandOn ?? null) as StandingRule | null;
    this.engine = new Engine(
      this,
      anyBody,
      this.basis,
      new Scheduler(actions, sameTrigger),
      new Map(modifiers as [string, BasisModifier][]),
      rule,
    );

    this.setGravity(gravity);
    this.setMode(mode);
  }

  /** The basis's input. It holds until the next call. */
  move(input: Parameters<B['readInput']>[0]): void {
    this.live().basis.readInput(input, this.reader);
  }

  /** Begins a frame's feeding. An action that `action` does not feed before the next step is released. */
  initiateActionFeeding(): void {
    this.live().scheduler.beginFrame();
  }

  /** Feeds an action, in every frame in which its button is held. `payload` is the game's own, and goes with the run. */
  action<Name extends NameIn<A>>(name: Name, ...feed: Feed<A[Name]>): void;
  action(name: string, input?: unknown, payload?: unknown): void {
    const channel = this.channelToHold(name, 'action');
    channel.read(input, this.reader);
    this.engine.scheduler.feed(channel, payload);
    channel.button.isHeld = true;
  }

  /** Holds an action's button in this frame, but proposes nothing. Feeding it next is then no new press. */
  actionFake(name: NameIn<A>): void {
    this.channelToHold(name, 'actionFake').button.isHeld = true;
  }

  /** Keeps the running action fed in this frame, with the input that it has. */
  prolongAction(): void {
    const { running, isFeeding } = this.live().scheduler.state;
    if (running === null) return;
    running.button.owner = running;
    if (isFeeding) running.button.isHeld = true;
    else running.button.isTapped = true;
  }

  /** Presses an action's button for one step. It does nothing if the action is being fed. */
  actionTrigger<Name extends NameIn<A>>(name: Name, ...feed: Feed<A[Name]>): void;
  actionTrigger(name: string, input?: unknown, payload?: unknown): void {
    const channel = this.read(name, input);
    if (!channel.isDown()) this.engine.scheduler.feed(channel, payload);
  }

  /** A press of one step that no other feed can displace. If the action is running, only its input changes. */
  actionInterrupt<Name extends NameIn<A>>(name: Name, ...feed: Feed<A[Name]>): void;
  actionInterrupt(name: string, input?: unknown, payload?: unknown): void {
    this.engine.scheduler.interrupt(this.read(name, input), payload);
  }

  /** Holds an action's button until `actionEnd`. Calling it again changes the input. */
  actionStart<Name extends NameIn<A>>(name: Name, ...feed: Feed<A[Name]>): void;
  actionStart(name: string, input?: unknown, payload?: unknown): void {
    const channel = this.read(name, input);
    const { scheduler } = this.engine;
    if (channel.button.isLatched && scheduler.state.contender === channel) channel.deliver(channel.waiting, payload);
    else scheduler.feed(channel, payload);
    channel.button.isLatched = true;
  }

  actionEnd(name: NameIn<A>): void {
    this.live().scheduler.channel(name).button.isLatched = false;
  }

  /**
   * Drops through the one-way platform underfoot, and returns whether there is one. While a button is held, pass
   * whether it has just been pressed to drop through one layer, or nothing to drop through all.
   */
  dropThrough(isNewPress: boolean = true): boolean {
    return this.live().context.sensor.dropThrough(checkBoolean(isNewPress, 'isNewPress'));
  }

  /** The name of the running action, or null. */
  actionName(): NameIn<A> | null {
    return this.engine.scheduler.state.running?.name ?? null;
  }

  /** The running action, with its input, config and memory. The character goes on using the object. */
  currentAction(): CurrentAction<A> | null {
    return (this.engine.scheduler.state.running?.running ?? null) as CurrentAction<A> | null;
  }

  actionFlowStatus(): ActionFlowStatus<NameIn<A>> {
    return this.engine.scheduler.state.flow;
  }

  /** Coyote time does not count as being airborne. */
  isAirborne(): boolean {
    return this.basis.isAirborne();
  }

  upDirection(out?: D['vector']): D['vector'] {
    return this.body.core.space.vector(this.withGravity().up, out);
  }

  /** Its own, or else the world's times the body's `gravityScale`. */
  gravity(out?: D['vector']): D['vector'] {
    return this.body.core.space.vector(this.withGravity().gravity, out);
  }

  /** Up, the probes and jumps all follow it. Null goes back to the world's. */
  setGravity(gravity: D['vectorLike'] | null): void {
    const { drive } = this.live();
    if (gravity !== null) drive.ownGravity.copy(readPoint(this.body.core.space, gravity, 'gravity', vector));
    drive.hasOwnGravity = gravity !== null;
  }

  mode(): CharacterMode {
    return this.engine.mode;
  }

  setMode(mode: CharacterMode): void {
    if (checkChoice(mode, 'mode', MODES) === this.live().mode) return;
    this.body.wake();
    this.engine.mode = mode;
    if (mode !== 'enabled') this.engine.letGo();
  }

  /** Its state as JSON, with that of its slots and radars, for a saved world or a network. Configs and the body are left out. */
  save(): SavedCharacter {
    return saveCharacter(this.live());
  }

  /** Takes the state of a character that was made in the same way, in a world with the same bodies and colliders. */
  load(saved: SavedCharacter): void {
    loadCharacter(this.live(), saved);
  }

  /** It is removed with its body, too. */
  isRemoved(): boolean {
    return this.engine.isRemoved();
  }

  /** The body stays, as an ordinary one. */
  remove(): void {
    const engine = this.live();
    this.body.wake();
    engine.remove();
  }

  /** @internal The character is the world's controller, so that `world.save` offers it to `replace`. */
  update(seconds: number): void {
    this.engine.update(seconds);
  }

  /** @internal */
  saveState(previous: unknown): unknown {
    return this.engine.saveState(previous);
  }

  /** @internal */
  restoreState(state: unknown): void {
    this.engine.restoreState(state);
  }

  /** @internal */
  live(): Engine {
    if (this.engine.isRemoved()) throw removedError('character');
    return this.engine;
  }

  /** @internal */
  private withGravity(): Engine['context'] {
    readGravity(this.engine.context, this.engine.drive);
    return this.engine.context;
  }

  /** @internal */
  private read(name: string, input: unknown): Channel {
    const channel = this.live().scheduler.channel(name);
    channel.read(input, this.reader);
    return channel;
  }

  /** @internal */
  private channelToHold(name: string, call: string): Channel {
    const { scheduler } = this.live();
    const channel = scheduler.channel(name);
    if (scheduler.state.isFeeding) return channel;
    throw new DunlinError('INVALID_STATE', `call initiateActionFeeding in each frame before ${call}`);
  }
}
