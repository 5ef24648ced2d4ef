// The part of a saved world that only the same build can use, and with which it continues bit for bit. Records are named
// by their places in order of creation, since no result depends on an address or on the order of a list.
import type { ConstraintOf } from '../constraints/constraint.js';
import type { Core } from '../core.js';
import type { WorldDimension } from '../dimension.js';
import type { JointOf } from '../joints/joint.js';
import type { KernelBuild } from '../kernel/build.js';
import type { Kernel } from '../kernel/kernel.js';
import { crc32, malformed } from './container.js';
import { HINTS, HISTORY, type Plan, planOf } from './fields.js';
import type { TapeReader, TapeWriter } from './tape.js';

/** The package's version. Two releases may share a kernel and yet build a world, or lay out its history, differently. */
export const RELEASE = '0.1.0';

const fingerprints = new WeakMap<KernelBuild, number>();

export function fingerprintOf(build: KernelBuild): number {
  const fingerprint =
    fingerprints.get(build) ??
    crc32(new TextEncoder().encode(RELEASE + build.binary + JSON.stringify([HISTORY, HINTS])));
  fingerprints.set(build, fingerprint);
  return fingerprint;
}

/** The addresses of a world's records. */
export interface Records {
  readonly bodies: readonly number[];
  readonly colliders: readonly number[];
  readonly joints: readonly number[];
}

export function recordsOf<D extends WorldDimension>(core: Core<D>): Records {
  return {
    bodies: core.bodies.list().map(({ address }): number => address),
    colliders: core.colliders.list().flatMap(({ parts }): readonly number[] => parts.addresses),
    joints: [
      ...core.joints.list().map(({ address }: JointOf<D>): number => address),
      ...core.constraints.inOrder().flatMap(({ ties }: ConstraintOf<D>): readonly number[] => ties.addresses),
    ],
  };
}

export function rowsOf(kernel: Kernel, joint: number): number[] {
  const { Joint, RowSpec } = kernel.layouts;
  const first = kernel.integer(joint + Joint.rows);
  return Array.from(
    { length: kernel.integer(joint + Joint.rowCount) },
    (_, index: number): number => first + index * RowSpec.size,
  );
}

function countsOf(kernel: Kernel, { bodies, colliders, joints }: Records): number[] {
  const rows = joints.reduce(
    (sum: number, joint: number): number => sum + kernel.integer(joint + kernel.layouts.Joint.rowCount),
    0,
  );
  return [bodies.length, colliders.length, joints.length, rows];
}

/** The floats that follow a manifold's fields: its points, and then its cache, which is a hint. */
function passTail(kernel: Kernel, manifold: number, tape: TapeReader | TapeWriter): void {
  const { calls } = kernel;
  const { size, count, hasCache } = kernel.layouts.Manifold;
  tape.floats(manifold + size, manifold + calls.pointField(kernel.integer(manifold + count)));
  if (tape.isExact && kernel.flag(manifold + hasCache))
    tape.floats(calls.cacheOf(manifold), manifold + size + calls.manifoldTail());
}

/** 0 if it is not active. */
function activeRecordOf<D extends WorldDimension>(core: Core<D>, pair: number): number {
  const { kernel } = core;
  const index = kernel.integer(pair + kernel.layouts.Pair.activeIndex);
  if (index === kernel.constants.UNLISTED) return 0;
  return kernel.entryOf(
    kernel.integer(kernel.constants.WORLD + kernel.layouts.World.activePairs),
    index,
    kernel.layouts.ActivePair.size,
  );
}

/** What an active pair can have as its base or its other: the idle body, that of A, or that of B. */
function bodyAt<D extends WorldDimension>(core: Core<D>, pair: number, side: number): number {
  const { kernel } = core;
  const { Pair, Collider } = kernel.layouts;
  if (side === 0) return kernel.integer(core.worldField('idleBody'));
  return kernel.integer(kernel.integer(pair + (side === 1 ? Pair.colliderA : Pair.colliderB)) + Collider.body);
}

function sideOf<D extends WorldDimension>(core: Core<D>, pair: number, body: number): number {
  return body === bodyAt(core, pair, 1) ? 1 : body === bodyAt(core, pair, 2) ? 2 : 0;
}

export function writeHistory<D extends WorldDimension>(
  core: Core<D>,
  records: Records,
  plan: Plan,
  tape: TapeWriter,
): void {
  const { kernel } = core;
  const { Body, Collider, Joint, Pair, ActivePair, Manifold, KeySet } = kernel.layouts;
  for (const count of countsOf(kernel, records)) tape.word(count);
  tape.record(kernel.constants.WORLD, plan.World);
  tape.record(kernel.constants.SCRATCH, plan.Timing);

  // A collider that has had a new shape is younger to the kernel than to the host.
  const places = new Map(
    records.colliders.map((collider: number, place: number): [number, number] => [collider, place]),
  );
  const serialOf = (collider: number): number => kernel.integer(collider + Collider.serial) >>> 0;
  for (const collider of records.colliders.toSorted((a: number, b: number): number => serialOf(a) - serialOf(b))) {
    tape.word(places.get(collider) as number);
    tape.record(collider, plan.Collider);
    tape.word(kernel.u8[collider + Collider.hasMoved]);
  }
  for (const joint of records.joints) {
    tape.word(kernel.flag(joint + Joint.isLive) ? kernel.u8[joint + Joint.color] : 0);
    tape.record(joint, plan.Joint);
    for (const row of rowsOf(kernel, joint)) tape.record(row, plan.RowSpec);
  }

  tape.word(kernel.integer(kernel.integer(core.worldField('pairKeys')) + KeySet.count));
  for (const body of records.bodies) {
    for (let index = 0, count = kernel.calls.listOwnPairs(body); index < count; index++) {
      const pair = kernel.recordOf(kernel.ports.listedPairs, index);
      // Most pairs are apart, and a hash has no need of those.
      if (!tape.isExact && !kernel.integer(pair + Pair.firstManifold) && !kernel.flag(pair + Pair.isTouching)) continue;
      tape.word(places.get(kernel.integer(pair + Pair.colliderA)) as number);
      tape.word(places.get(kernel.integer(pair + Pair.colliderB)) as number);
      tape.word(kernel.u8[pair + Pair.isTouching]);
      tape.record(pair, plan.Pair);
      const active = activeRecordOf(core, pair);
      tape.word(active ? 1 + sideOf(core, pair, kernel.integer(active + ActivePair.base)) : 0);
      if (active) tape.record(active, plan.ActivePair);
      let manifold = kernel.integer(pair + Pair.firstManifold);
      for (; manifold !== 0; manifold = kernel.integer(manifold + Manifold.next)) {
        tape.word(kernel.integer(manifold + Manifold.count));
        tape.word(kernel.u8[manifold + Manifold.color]);
        tape.record(manifold, plan.Manifold);
        passTail(kernel, manifold, tape);
      }
      tape.word(0);
    }
  }
  for (const body of records.bodies)
    tape.word(Number(kernel.integer(body + Body.awakeIndex) !== kernel.constants.UNLISTED));
  for (const body of records.bodies) tape.record(body, plan.Body);
  tape.flush();
}

function checked<T>(result: T | undefined, what: string): T {
  if (!result) throw malformed(`its history has an impossible ${what}`);
  return result;
}

function readPair<D extends WorldDimension>(
  core: Core<D>,
  colliders: readonly number[],
  plan: Plan,
  tape: TapeReader,
): void {
  const { kernel } = core;
  const { ActivePair } = kernel.layouts;
  const a = checked(colliders[tape.word()], 'collider');
  const b = checked(colliders[tape.word()], 'collider');
  const pair = checked(kernel.calls.adoptPair(a, b, tape.word() !== 0), 'pair');
  tape.record(pair, plan.Pair);
  const base = tape.word() - 1;
  if (base >= 0) {
    kernel.calls.activatePair(pair);
    const active = activeRecordOf(core, pair);
    checked(base <= 2, 'pair');
    kernel.setInteger(active + ActivePair.base, bodyAt(core, pair, base));
    kernel.setInteger(active + ActivePair.other, bodyAt(core, pair, (3 - base) % 3));
    tape.record(active, plan.ActivePair);
  }
  for (let place = 0, count = tape.word(); count !== 0; place++, count = tape.word()) {
    const manifold = checked(kernel.calls.adoptManifold(pair, place, tape.word(), count), 'manifold');
    tape.record(manifold, plan.Manifold);
    passTail(kernel, manifold, tape);
  }
}

/** The world must be as the portable part has built it. If `revive` has added or removed anything, it stays so. */
export function readHistory<D extends WorldDimension>(core: Core<D>, tape: TapeReader): void {
  const { kernel } = core;
  const records = recordsOf(core);
  const plan = planOf(kernel.layouts, HISTORY, HINTS);
  if (countsOf(kernel, records).some((count: number): boolean => count !== tape.word())) return;
  kernel.calls.beginAdoption();
  tape.record(kernel.constants.WORLD, plan.World);
  tape.record(kernel.constants.SCRATCH, plan.Timing);

  const unseen = new Set(records.colliders);
  for (let serial = 0; unseen.size > 0; serial++) {
    const collider = records.colliders[tape.word()];
    checked(unseen.delete(collider), 'collider');
    kernel.setInteger(collider + kernel.layouts.Collider.serial, serial);
    tape.record(collider, plan.Collider);
    kernel.calls.adoptBounds(collider, tape.word() !== 0);
  }
  for (const joint of records.joints) {
    checked(kernel.calls.adoptJoint(joint, tape.word()), 'joint');
    tape.record(joint, plan.Joint);
    for (const row of rowsOf(kernel, joint)) tape.record(row, plan.RowSpec);
  }
  for (let index = 0, count = tape.word(); index < count; index++) {
    core.reserveRoom();
    readPair(core, records.colliders, plan, tape);
  }
  // Waking a body wakes its island, so none is left half asleep.
  for (const body of records.bodies) if (tape.word() !== 0) kernel.calls.wake(body);
  for (const body of records.bodies) tape.record(body, plan.Body);
  checked(tape.isAtEnd, 'length');
}
