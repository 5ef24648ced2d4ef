// The plain fields of the kernel's records that are saved or hashed. No pointer or index belongs here.
import type { Layouts } from '../kernel/build.js';

type RecordName = 'World' | 'Timing' | 'Body' | 'Collider' | 'Joint' | 'RowSpec' | 'Pair' | 'ActivePair' | 'Manifold';
/** Four f32, one f32, a bool or a u8, and any other four bytes. A file may put any value in a field. */
type Kind = 'vectors' | 'floats' | 'flags' | 'words';
type Table = { [Name in RecordName]?: { [_ in Kind]?: readonly (keyof Layouts[Name])[] } };

/** What the past has left in a world, and building it again from its settings would not. A field that outlasts a step goes here. */
export const HISTORY: Table = {
  World: { floats: ['sleepClock', 'lastSubstep'] },
  Timing: { floats: ['step'] },
  Body: {
    vectors: [
      ...['velocity', 'spin', 'shift', 'turn', 'acceleration', 'angularAcceleration'],
      ...['inverseInertia', 'inverseInertiaProducts'],
    ] as const,
    floats: ['restTime'],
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
    vectors: ['rotation', 'inverseMass', 'inverseMoments', 'principalFrame', 'localCenter', 'angularFreedom'],
    floats: ['linearDamping', 'angularDamping', 'gravityScale'],
    flags: ['isEnabled', 'isBullet', 'canSleep'],
    words: ['type'],
  },
  Collider: {
    vectors: ['localPosition', 'localRotation', 'oneWay', 'surfaceVelocity'],
    floats: ['friction', 'restitution'],
    flags: ['isSensor', 'frictionCombine', 'restitutionCombine'],
    words: ['memberships', 'filters'],
  },
  Joint: {
    vectors: ['anchorA', 'anchorB', 'frameA', 'frameB'],
    floats: ['breakForce', 'breakTorque'],
    flags: ['isEnabled', 'collidesConnected'],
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
      .map((field: string): number => (layouts[name] as Record<string, number>)[field]);
  const plan = {} as Plan;
  for (const name of Object.keys(HISTORY) as RecordName[]) {
    const lanes = offsets(name, 'vectors').flatMap((at: number): number[] => [at, at + 4, at + 8, at + 12]);
    plan[name] = {
      floats: [...lanes, ...offsets(name, 'floats')],
      flags: offsets(name, 'flags'),
      words: offsets(name, 'words'),
    };
  }
  return plan;
}
