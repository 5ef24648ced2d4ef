export const DIMENSION: i32 = 2;

/** A bit for each lane of a vector that is an axis. */
export const AXES: i32 = 3;
