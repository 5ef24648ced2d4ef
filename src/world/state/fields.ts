// The plain fields of the kernel's records that are saved or hashed. No pointer or index belongs here.
import type { Layouts } from '../kernel/build.js';

type RecordName = 'World' | 'Timing' | 'Body' | 'Collider' | 'Joint' | 'RowSpec' | 'Pair' | 'ActivePair' | 'Manifold';
/**
 * Four f32; four that may be infinite, which the kernel reports as a fault; one f32; a bool; a u8; any other four bytes.
 * A file may put any value in a field.
 */
type Kind = 'vectors' | 'motions' | 'floats' | 'flags' | 'bytes' | 'words';
type Table = { [Name in RecordName]?: { [_ in Kind]?: readonly (keyof Layouts[Name])[] } };

/** What the past has left in a world, and building it again from its settings would not. A field that outlasts a step goes here. */
export const HISTORY: Table = {
  World: { floats: ['sleepClock', 'lastSubstep'] },
  Timing: { floats: ['step'] },
  Body: {
    vectors: ['shift', 'turn', 'inverseInertia', 'inverseInertiaProducts'],
    motions: ['velocity', 'spin', 'acceleration', 'angularAcceleration'],
    flags: ['isSlick'],
    floats: ['restTime'],
    bytes: ['heapSteps'],
    words: ['journey'],
  },
  Collider: { vectors: ['boundsLower', 'boundsUpper'], flags: ['isHooked'] },
  Joint: { vectors: ['force', 'torque', 'pivotImpulse'], floats: ['angle'] },
  RowSpec: { floats: ['impulse', 'value'] },
  Pair: { flags: ['overlaps', 'isPassing'] },
  ActivePair: { vectors: ['offset'], floats: ['slack'] },
  Manifold: {
    vectors: ['normal', 'offset', 'frictionImpulse', 'impulses', 'surfaceVelocity'],
    flags: ['isPressed'],
  },
};

/** Saved but not hashed: where a search starts, and what is only reported. Their unused parts may hold anything. */
export const HINTS: Table = { Pair: { vectors: ['axis'] }, Manifold: { vectors: ['totals'], flags: ['hasCache'] } };

/** What the portable part of a file gives. A hash covers these too. */
export const SETTINGS: Table = {
  World: { vectors: ['gravity'], floats: ['lengthUnit'], flags: ['allowsSleep'], words: ['substeps'] },
  Body: {
    vectors: ['rotation', 'inverseMass', 'inverseMoments', 'principalFrame', 'localCenter'],
    floats: ['linearDamping', 'angularDamping', 'gravityScale'],
    flags: ['isEnabled', 'isBullet', 'canSleep', 'lockedTurns'],
    words: ['type'],
  },
  Collider: {
    vectors: ['localPosition', 'localRotation', 'oneWay', 'surfaceVelocity'],
    floats: ['friction', 'restitution'],
    flags: ['isSensor'],
    bytes: ['frictionCombine', 'restitutionCombine'],
    words: ['memberships', 'filters'],
  },
  Joint: {
    vectors: ['anchorA', 'anchorB', 'frameA', 'frameB'],
    floats: ['breakForce', 'breakTorque'],
    flags: ['isEnabled', 'collidesConnected', 'hasPivot'],
  },
  RowSpec: {
    floats: ['lower', 'upper', 'stiffness', 'damping', 'targetSpeed', 'maxForce', 'isForce'],
    words: ['measure', 'axis', 'rule'],
  },
};

/** Where a record's fields are, in bytes. Each lane of a vector is a float. */
export type Offsets = Record<Exclude<Kind, 'vectors'>, number[]>;
export type Plan = Record<RecordName, Offsets>;

export function planOf(layouts: Layouts, ...tables: Table[]): Plan {
  const offsets = (name: RecordName, kind: Kind): number[] =>
    tables
      .flatMap((table: Table): readonly string[] => table[name]?.[kind] ?? [])
      .filter((field: string): boolean => field in layouts[name])
      .map((field: string): number => (layouts[name] as Record<string, number>)[field]);
  const plan = {} as Plan;
  for (const name of Object.keys(HISTORY) as RecordName[]) {
    const lanes = (kind: Kind): number[] =>
      offsets(name, kind).flatMap((at: number): number[] => [at, at + 4, at + 8, at + 12]);
    plan[name] = {
      floats: [...lanes('vectors'), ...offsets(name, 'floats')],
      motions: lanes('motions'),
      flags: offsets(name, 'flags'),
      bytes: offsets(name, 'bytes'),
      words: offsets(name, 'words'),
    };
  }
  return plan;
}
