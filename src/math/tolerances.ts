/** How far a unit vector's squared length may be from 1: 8 f32 epsilons, twice what normalising in f32 can leave. */
export const UNIT_TOLERANCE: number = 8 / 8388608;

/** The default of `absDiffEq`, `isApproxZero` and `isMagnitudeCloseTo`, in the units of the value. */
export const DEFAULT_TOLERANCE: number = 1e-9;
