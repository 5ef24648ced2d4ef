import type * as flat from '../generated/kernel-2d.js';
import type * as generated from '../generated/kernel-3d.js';

export type Calls = generated.Calls;
type Fields<Name extends keyof typeof flat.layouts> = keyof (
  | (typeof flat.layouts)[Name]
  | (typeof generated.layouts)[Name]
);
/** The fields that a record has in both dimensions, and the one that the host reads in 3D alone. */
export type Layouts = { [Name in keyof typeof flat.layouts]: Record<Fields<Name>, number> } & {
  Body: { inverseInertiaProducts?: number };
};
export type Enums = typeof generated.enums;

/** What the build says about one dimension's kernel. Both have the same calls. */
export interface KernelBuild {
  /** Deflated, and in base64. */
  readonly binary: string;
  readonly layouts: Layouts;
  readonly enums: Enums;
  readonly constants: typeof generated.constants;
}

/** What the kernel asks of the host: see kernel/host.ts. Its own booleans arrive as 0 and 1. */
export interface KernelHost {
  stageEnded(phase: number): void;
  solveConstraints(): void;
  filterPair(colliderA: number, colliderB: number): boolean;
  modifyContacts(pair: number): boolean;
  supportOfShape(shape: number): void;
  collideInHost(colliderA: number, colliderB: number): number;
  castRayInHost(collider: number, solid: number): boolean;
}
