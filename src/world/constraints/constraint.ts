import { DunlinError, invalid } from '../../errors/index.js';
import { checkFunction } from '../../input/checks.js';
import { type BodyOf, checkBodyOf } from '../bodies/body.js';
import { checkStateful, type Stateful } from '../controller.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import { putFrames } from '../joints/records.js';
import { delist, enlist, removedError } from '../registry.js';
import { ORIGIN } from '../space.js';
import { ConstraintBodyOf } from './constraint-body.js';

/** A constraint in the manner of XPBD (Macklin, Müller and Chentanez). Both methods run in each substep, the clearing first. */
export interface UserConstraintOf<D extends WorldDimension> extends Stateful {
  readonly bodies: readonly BodyOf<D>[];
  /** Corrects the bodies, which come in the order of `bodies`. `seconds` is the length of the substep. */
  solve(bodies: readonly ConstraintBodyOf<D>[], seconds: number): void;
  clearLagrangeMultipliers?(): void;
}

/** Joints with no rows, from one body to each of the others, which make them one island. */
interface Ties {
  /** The first dynamic body, since an island does not reach through a static one. */
  readonly hub: number;
  readonly addresses: readonly number[];
}

/** A user's constraint that is in a world. Its bodies sleep and wake together. */
export class ConstraintOf<D extends WorldDimension> {
  readonly bodies: readonly BodyOf<D>[];
  /** @internal */
  readonly definition: UserConstraintOf<D>;
  /** @internal */
  readonly handle: number;
  /** @internal */
  readonly serial: number;
  /** @internal Replaced, never changed. */
  ties: Ties;
  /** @internal */
  private readonly core: Core<D>;
  /** @internal */
  private readonly views: readonly ConstraintBodyOf<D>[];

  /** @internal */
  constructor(core: Core<D>, definition: UserConstraintOf<D>) {
    this.core = core;
    this.definition = definition;
    this.bodies = Object.freeze(readBodies(core, definition));
    this.views = Object.freeze(this.bodies.map((body: BodyOf<D>): ConstraintBodyOf<D> => new ConstraintBodyOf(body)));
    core.reserveRoom(this.bodies.length);
    this.handle = core.constraints.nextHandle();
    this.serial = core.nextSerial++;
    this.ties = this.tie();
    core.constraints.add(this);
    this.enlist();
  }

  isRemoved(): boolean {
    return !this.core.constraints.has(this);
  }

  /** It wakes the bodies. */
  remove(): void {
    const { core } = this;
    core.checkEditable();
    if (this.isRemoved()) throw removedError('constraint');
    this.untie();
    core.constraints.remove(this);
    this.delist();
  }

  /** @internal */
  enlist(): void {
    for (const body of this.bodies) body.constraintList = enlist(body.constraintList, this);
  }

  /** @internal */
  delist(): void {
    for (const body of this.bodies) delist(body.constraintList, this);
  }

  /** @internal It must follow a change of one of the bodies' type. */
  retie(): void {
    if (hubOf(this.bodies) === this.ties.hub) return;
    this.untie();
    this.ties = this.tie();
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
  private tie(): Ties {
    const { kernel } = this.core;
    const hub = hubOf(this.bodies);
    const from = this.bodies[hub].address;
    const addresses = this.bodies.toSpliced(hub, 1).map(({ address }: BodyOf<D>): number => {
      putFrames(kernel, ORIGIN, ORIGIN);
      const tie = kernel.calls.createJoint(from, address, -1);
      kernel.calls.configureJoint(tie, true, true);
      return tie;
    });
    kernel.calls.wake(from);
    return { hub, addresses };
  }

  /** @internal */
  private untie(): void {
    const { calls } = this.core.kernel;
    for (const tie of this.ties.addresses) calls.destroyJoint(tie);
    for (const body of this.bodies) calls.wake(body.address);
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

function hubOf<D extends WorldDimension>(bodies: readonly BodyOf<D>[]): number {
  const firstDynamic = bodies.findIndex((body: BodyOf<D>): boolean => body.type() === 'dynamic');
  return Math.max(firstDynamic, 0);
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
