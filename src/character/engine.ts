import type { BodyOf } from '../world/bodies/body.js';
import type { Controller } from '../world/controller.js';
import type { WorldDimension } from '../world/dimension.js';
import { gripBody, releaseBody } from '../world/port/grip.js';
import type { ChannelState } from './channel.js';
import { CharacterContext } from './context.js';
import { coast, Drive, driveBody, readBody } from './driving/drive.js';
import { absorbRebound, hasRebounded } from './driving/rebound.js';
import { liftWeight, pressGround, Weight } from './driving/weight.js';
import type { Scheduler } from './scheduler.js';
import type { StandingRule } from './sensing/sensor.js';
import { freezeConfig, restoreConfig } from './settings.js';
import { copyState } from './state.js';
import type { AnyBasis, CharacterMode } from './types.js';

/** A helper that is updated after each of a character's steps, and whose state joins its snapshots. */
export interface Companion {
  readonly state: object;
  afterStep(): void;
}

export type BasisModifier = (config: object, run: object) => void;

export const MODES: readonly CharacterMode[] = ['enabled', 'senseOnly', 'disabled'];

interface Saved {
  mode: CharacterMode;
  config: unknown;
  companions: readonly Companion[];
  parts: object[];
  copies: object[];
  channels: ChannelState[];
}

/** The works of a `Character`: the order of its step, and its state in snapshots. */
export class Engine {
  readonly context: CharacterContext;
  readonly basis: AnyBasis;
  readonly scheduler: Scheduler;
  readonly drive: Drive = new Drive();
  mode: CharacterMode = 'enabled';
  /** These two are replaced when a companion joins. `parts` lists the objects that snapshots copy. */
  private companions: readonly Companion[] = [];
  private parts: object[];
  private readonly weight = new Weight();
  private readonly modifiers: ReadonlyMap<string, BasisModifier>;
  private readonly modified: object = {};
  private readonly controller: Controller;
  private readonly detach: () => void;
  /** The world's list of controllers when it was last searched, and whether this one was in it. */
  private searched: readonly Controller[];
  private isListed = true;

  constructor(
    controller: Controller,
    body: BodyOf<WorldDimension>,
    basis: AnyBasis,
    scheduler: Scheduler,
    modifiers: ReadonlyMap<string, BasisModifier>,
    canStandOn: StandingRule | null,
  ) {
    this.context = new CharacterContext(body, canStandOn);
    this.basis = basis;
    this.scheduler = scheduler;
    this.modifiers = modifiers;
    this.parts = [
      this.drive,
      this.weight,
      scheduler.state,
      ...scheduler.buttons,
      this.context.sensor.state,
      basis.memory,
    ];
    this.controller = controller;
    this.detach = body.world.addController(controller);
    this.searched = body.core.controllers;
  }

  /** A rollback can take a character out of its world, or put it back. */
  isRemoved(): boolean {
    const { body } = this.context;
    if (this.searched !== body.core.controllers) {
      this.searched = body.core.controllers;
      this.isListed = this.searched.includes(this.controller);
    }
    return !this.isListed || body.isRemoved();
  }

  addCompanion(companion: Companion): void {
    this.companions = [...this.companions, companion];
    this.parts = [...this.parts, companion.state];
  }

  remove(): void {
    this.letGo();
    if (!this.context.body.isRemoved()) this.context.sensor.setDropping([]);
    this.detach();
  }

  update(seconds: number): void {
    const { context, drive, mode } = this;
    const { body } = context;
    context.seconds = seconds;
    if (body.isRemoved()) this.remove();
    else if (mode === 'disabled' || body.settings.type !== 'dynamic' || !body.settings.enabled) {
      this.letGo();
      this.scheduler.endStep(context);
    } else {
      this.think();
      if (mode === 'enabled') {
        gripBody(body, drive.isDriven);
        driveBody(context, drive);
        pressGround(context, this.weight, drive.isMoving);
      } else {
        this.letGo();
        coast(context);
      }
      for (let index = 0; index < this.companions.length; index++) this.companions[index].afterStep();
    }
  }

  saveState(previous: unknown): Saved {
    const saved = (previous ?? { channels: [] as ChannelState[] }) as Saved;
    const { channels } = this.scheduler;
    saved.mode = this.mode;
    saved.config = freezeConfig(this.basis);
    saved.companions = this.companions;
    saved.parts = this.parts;
    saved.copies = copyState(this.parts, saved.copies);
    for (let index = 0; index < channels.length; index++)
      saved.channels[index] = channels[index].save(saved.channels[index]);
    return saved;
  }

  restoreState(state: unknown): void {
    const saved = state as Saved;
    const { channels } = this.scheduler;
    this.mode = saved.mode;
    restoreConfig(this.basis, saved.config);
    this.companions = saved.companions;
    this.parts = saved.parts;
    copyState(saved.copies, this.parts);
    for (let index = 0; index < channels.length; index++) channels[index].restore(saved.channels[index]);
  }

  /** Senses, and has the basis and then the action write the motor. */
  private think(): void {
    const { context, basis } = this;
    context.sensor.outline.refresh(context.body.colliderList);
    readBody(context, this.drive);
    if (basis.isAirborne() && hasRebounded(context)) absorbRebound(context);
    basis.apply(context, this.basisConfig());
    this.scheduler.step(context, basis);
  }

  private basisConfig(): unknown {
    const { basis } = this;
    const config = basis.frozenConfig ? basis.frozenConfig() : basis.config;
    const { running } = this.scheduler.state;
    const modify = running && this.modifiers.get(running.name);
    if (!modify) return config;
    modify(Object.assign(this.modified, config), running.running);
    return this.modified;
  }

  /** Makes the body an ordinary one again. */
  letGo(): void {
    const { body } = this.context;
    if (this.drive.isDriven && !body.isRemoved()) releaseBody(body);
    this.drive.isDriven = false;
    liftWeight(this.weight);
  }
}
