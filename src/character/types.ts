// The two extension points. Inside them every vector is a Vec3; in 2D its z is zero.
import type { Vec2Like, Vec3Like } from '../input/vectors.js';
import type { Vec3 } from '../math/index.js';
import type { ActionRun } from './action-run.js';
import type { CharacterContext } from './context.js';
import type { InputReader } from './input-reader.js';

/** A vector with as many components as the character's world has dimensions. */
export type VectorLike = Vec2Like | Vec3Like;

/** What a basis and an action have in common. */
export interface Configured<Config> {
  /** Plain data. */
  config: Config;
  /** `config` as an object that will never change. Without this method, the character makes a shallow copy. */
  frozenConfig?(): Config;
  /** Called when a character takes it on, with the `lengthUnit` of the character's world. */
  useLengthUnit?(lengthUnit: number): void;
}

/** The way of moving that always runs, such as walking, swimming or driving. */
export interface Basis<Given = never, Config = unknown, Memory extends object = object> extends Configured<Config> {
  /** All that it keeps from step to step, its input included. Snapshots copy it. */
  readonly memory: Memory;
  /** Checks what `character.move` was given, and keeps it in `memory`. */
  readInput(given: Given, read: InputReader): void;
  /** Writes the motor, once in every step. `config` is its own, as the running action has modified it. */
  apply(context: CharacterContext, config: Config): void;
  isAirborne(): boolean;
  /** A basis for one more character, with the same config and a memory of its own. */
  share?(): this;
}

/** How a floating basis stands, in the present step. */
export interface Footing {
  /** Whether the spring carries it, on any ground. */
  readonly isSupported: boolean;
  /** m above its resting height, and 0 while it is not supported. */
  readonly displacement: number;
  /** m/s, of the ground beneath it, and zero if there is none in reach. */
  readonly surfaceVelocity: Vec3;
  /** m/s at which walking along the slope lifts it. */
  readonly verticalVelocity: number;
  /** 1/s: about the share of its displacement that the spring removes in a second. */
  readonly springRate: number;
}

/** What the built-in actions ask of a basis. Each names the members that it uses in its `needs`. */
export interface FloatingBasis {
  isAirborne(): boolean;
  footing(): Footing;
  /** If it has lost the ground, it is airborne from now on. */
  cancelCoyoteTime(): void;
  /** Lets go of the ground until it next comes down on it. */
  leaveGround(): void;
  /** Writes the motor's vertical part again, for a resting height that is `offset` above the usual one. */
  hover(context: CharacterContext, offset: number): void;
  /** Trims a rise that the motor has planned, so that it ends at the ceiling. */
  stopAtCeiling(context: CharacterContext): void;
  /** Whether it can rise by `rise` without meeting a ceiling. */
  hasHeadroom(context: CharacterContext, rise: number): boolean;
}

/** `'delay'` asks again in the next step. `'reject'` waits for a release and a new press. */
export type InitiationDirective = 'allow' | 'delay' | 'reject';

/** A number finishes the action too, and if it is still held that many seconds later, starts it again. */
export type LifecycleDirective = 'stillActive' | 'finished' | number;

/** In its first step an action is `'initiated'`, or `'cancelledFrom'` if it takes over from another. */
export type LifecycleStatus = 'initiated' | 'cancelledFrom' | 'stillFed' | 'noLongerFed' | 'cancelledInto';

/**
 * Something that a character does for a while, on top of its basis. It keeps no state of its own, so one action can
 * serve many characters. `Given` is what the game feeds it, and `Input` the form in which that is kept.
 */
export interface Action<Given = void, Config = unknown, Memory = unknown, Input = Given, Needed = FloatingBasis>
  extends Configured<Config> {
  /** The members that it needs the basis to have. */
  readonly needs?: readonly string[];
  /** What its memory holds at each start. Snapshots copy the memory. */
  createMemory?(): Memory;
  /** Checks and copies its input. It may refill `previous`, an earlier result. Without it, the input is copied as it is. */
  readInput?(given: Given, read: InputReader, previous: Input | undefined): Input;
  /** Whether it may start. `run.memory` is not to be used yet. */
  initiate(context: CharacterContext, run: ActionRun<Input, Config, Memory>, basis: Needed): InitiationDirective;
  /** Edits the motor, once in every step while it runs. `'stillActive'` also refuses a cancel. */
  apply(context: CharacterContext, run: ActionRun<Input, Config, Memory>, basis: Needed): LifecycleDirective;
}

// biome-ignore lint/suspicious/noExplicitAny: a scheme mixes actions of any types, which occur on both sides of their methods
export type AnyAction = Action<any, any, any, any, any>;
// biome-ignore lint/suspicious/noExplicitAny: likewise
export type AnyBasis = Basis<any, any>;

/** A character's actions, by name. */
export type Actions = Readonly<Record<string, AnyAction>>;

/** What the game feeds an action. */
export type GivenTo<A extends AnyAction> = 'readInput' extends keyof A
  ? Parameters<NonNullable<A['readInput']>>[0]
  : Parameters<A['apply']>[1] extends ActionRun<infer Input, unknown, unknown>
    ? Input
    : undefined;

/** The arguments after an action's name. The input can be left out if all of it is optional. */
export type Feed<A extends AnyAction> =
  undefined extends GivenTo<A> ? [input?: GivenTo<A>, payload?: unknown] : [input: GivenTo<A>, payload?: unknown];

/** What the last step did to the running action. `previous` is the one that `name` took over from. */
export type ActionFlowStatus<Name extends string = string> =
  | { readonly kind: 'none'; readonly name: null; readonly previous: null }
  | { readonly kind: 'started' | 'ongoing' | 'ended'; readonly name: Name; readonly previous: null }
  | { readonly kind: 'cancelled'; readonly name: Name; readonly previous: Name };

/** `'senseOnly'` runs the probes and the logic, but leaves the body alone. `'disabled'` runs nothing. */
export type CharacterMode = 'enabled' | 'senseOnly' | 'disabled';
