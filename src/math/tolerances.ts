/** How far a unit vector's squared length may be from 1: 8 f32 epsilons, twice what normalising in f32 can leave. */
export const UNIT_TOLERANCE: number = 8 / 8388608;

/** The default of `absDiffEq`, `isApproxZero` and `isMagnitudeCloseTo`, in the units of the value. */
export const DEFAULT_TOLERANCE: number = 1e-9;

/** The default of `isNearIdentity`, in radians: about the turn that moves `w` from 1 by `UNIT_TOLERANCE`. */
export const NEAR_IDENTITY_ANGLE: number = 0.003;

/** In radians. Closer than this to a gimbal pole, the split between the first and last Euler angles is only noise. */
export const POLE_ANGLE: number = 1e-14;

/** The squared sum of two unit vectors, below which rounding hides the plane that they span. */
export const OPPOSITE_SQUARED: number = 1e-30;
