// A form is a shape as the queries see it, free of its dimension and its public fields.
import type { Composite } from './composite.js';
import type { Convex } from './convex.js';
import type { Opaque } from './opaque.js';
import type { Plane } from './plane.js';

/** A form that is not made of others, and that the built-in queries understand. */
export type Solid = Convex | Plane;
export type Form = Solid | Composite | Opaque;
