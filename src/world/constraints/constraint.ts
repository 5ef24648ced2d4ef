import { DunlinError, invalid } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import { type BodyOf, checkBodyOf } from '../bodies/body.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { putFrames } from '../joints/records.js';
import { removedError } from '../registry.js';
import { ORIGIN } from '../space.js';
import { checkStateful, type Stateful } from '../state/stateful.js';
import { ConstraintBodyOf } from './constraint-body.js';

/** A constraint in the manner of XPBD (Macklin, Müller and Chentanez). Both methods run in each substep, the clearing first. */
export interface UserConstraintOf<D extends WorldDimension> extends Stateful {
  readonly bodies: readonly BodyOf<D>[];
  /** Corrects the bodies, which come in the order of `bodies`. `seconds` is the length of the substep. */
  solve(bodies: readonly ConstraintBodyOf<D>[], seconds: number): void;
  clearLagrangeMultipliers?(): void;
}

/** A user's constraint that is in a world. Its bodies sleep and wake together. */
export class ConstraintOf<D extends WorldDimension> {
  readonly bodies: readonly BodyOf<D>[];
  /** @internal */
  readonly definition: UserConstraintOf<D>;
  /** @internal */
  readonly serial: number;
  /** @internal */
  private readonly core: Core<D>;
  /** @internal */
  private readonly views: readonly ConstraintBodyOf<D>[];
  /** @internal Joints with no rows, which make the bodies one island. */
  readonly ties: readonly number[];
  /** @internal Which of the bodies the others are tied to. */
  readonly hub: number;

  /** @internal */
  constructor(core: Core<D>, definition: UserConstraintOf<D>, savedHub?: number) {
    const { kernel } = core;
    this.core = core;
    this.definition = definition;
    this.bodies = Object.freeze(readBodies(core, definition));
    this.views = Object.freeze(this.bodies.map((body: BodyOf<D>): ConstraintBodyOf<D> => new ConstraintBodyOf(body)));
    core.reserveRoom(this.bodies.length);
    this.serial = core.nextSerial++;
    this.hub =
      savedHub ??
      Math.max(
        this.bodies.findIndex((body: BodyOf<D>): boolean => body.type() === 'dynamic'),
        0,
      );
    const hub = this.bodies[this.hub];
    this.ties = this.bodies
      .filter((body: BodyOf<D>): boolean => body !== hub)
      .map((body: BodyOf<D>): number => {
        putFrames(kernel, ORIGIN, ORIGIN);
        const tie = kernel.calls.createJoint(hub.address, body.address, -1);
        kernel.calls.configureJoint(tie, true, true);
        return tie;
      });
    kernel.calls.wake(hub.address);
    core.constraints = [...core.constraints, this];
  }

  isRemoved(): boolean {
    return !this.core.constraints.includes(this);
  }

  remove(): void {
    const { core } = this;
    core.checkEditable();
    if (this.isRemoved()) throw removedError('constraint');
    for (const tie of this.ties) core.kernel.calls.destroyJoint(tie);
    for (const body of this.bodies) core.kernel.calls.wake(body.address);
    core.constraints = core.constraints.filter((other: ConstraintOf<D>): boolean => other !== this);
  }

  /** @internal The ties can fail to do this, once their hub has changed its type. */
  wakeTogether(): void {
    const { bodies } = this;
    if (!this.isActive()) return;
    for (let index = 0; index < bodies.length; index++) {
      if (bodies[index].isSleeping()) this.core.kernel.calls.wake(bodies[index].address);
    }
  }

  /** @internal */
  solve(): void {
    const { core, views, definition } = this;
    if (!this.isActive()) return;
    for (let index = 0; index < views.length; index++) views[index].isSolving = true;
    try {
      definition.clearLagrangeMultipliers?.();
      definition.solve(views, core.kernel.float(core.timingField('substep')));
    } catch (error) {
      core.fail(error);
    }
    for (let index = 0; index < views.length; index++) views[index].isSolving = false;
  }

  /** @internal */
  private isActive(): boolean {
    const { bodies } = this;
    let isAwake = false;
    for (let index = 0; index < bodies.length; index++) {
      if (!bodies[index].enabled()) return false;
      isAwake ||= bodies[index].isAwake();
    }
    return isAwake;
  }
}

function readBodies<D extends WorldDimension>(core: Core<D>, definition: UserConstraintOf<D>): BodyOf<D>[] {
  if (typeof definition !== 'object' || definition === null)
    throw invalid('a constraint', '{ bodies, solve }', definition);
  const { bodies, solve, clearLagrangeMultipliers } = definition;
  if (!Array.isArray(bodies) || bodies.length === 0) throw invalid('bodies', 'an array of one or more bodies', bodies);
  checkFunction(solve, 'solve');
  if (clearLagrangeMultipliers !== undefined) checkFunction(clearLagrangeMultipliers, 'clearLagrangeMultipliers');
  checkStateful(definition);
  if (new Set(bodies).size < bodies.length)
    throw new DunlinError('INVALID_ARGUMENT', "a constraint's bodies must all be different");
  return Array.from(bodies, (body: BodyOf<D>, index: number): BodyOf<D> => checkBodyOf(core, body, `bodies[${index}]`));
}
