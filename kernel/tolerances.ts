// Every tuned number of the simulation. Lengths and speeds are for a world in metres, and are multiplied by the
// world's length unit where they are used.

/** m. Surfaces this close count as touching. Without it, rounding would make resting contacts flicker. */
export const SLOP: f32 = 0.005;

/** m. Points are solved from this gap on, so that a slow body lands without sinking in first. */
export const SPECULATIVE_DISTANCE: f32 = 0.02;

/** m. Two shapes that are together thinner than this are held apart by the rest, or any sag would put one through. */
export const LEAST_THICKNESS: f32 = 0.002;

/** m. How far the surface of a closed mesh can sink through another and still be pushed back. */
export const MESH_DEPTH: f32 = 0.04;

/** m. The search for a contact normal ends when it is this close to the true depth. */
export const SEARCH_TOLERANCE: f32 = 0.0001;

/** m. A face is clipped this generously, so that faces of equal size keep their corners. */
export const CLIP_TOLERANCE: f32 = 0.0005;

/** m. The most that a pair may shift before its manifold is built again. More lets new points sink in unseen. */
export const RECYCLE_DISTANCE: f32 = 0.05;

/** The same limit as a share of the smaller shape's radius, which keeps small things accurate. */
export const RECYCLE_SHARE: f32 = 0.125;

/** m/rad. A pair that turns as one spends its slack at this rate, because a kept normal does not turn with it. */
export const RECYCLE_TURN_COST: f32 = 0.4;

/** m. Added on all sides of a collider's bounds, so that small moves cost the broad phase nothing. */
export const BOUNDS_MARGIN: f32 = 0.06;

/** Bounds also stretch over this many steps of motion. More gives fewer searches and more idle pairs. */
export const BOUNDS_LOOKAHEAD: f32 = 4;

/** Bounds are made again when a half extent is wider than it need be by this share of the shape's radius. */
export const BOUNDS_LOOSENESS: f32 = 0.2;

/** Normals with at least this cosine (5°) share a manifold, and a mesh edge this flat counts as smooth. */
export const SAME_NORMAL: f32 = 0.996;

/** Hz. The stiffness of contacts, twice this against what cannot move. Stiffer ones jitter. */
export const CONTACT_FREQUENCY: f32 = 30;
export const CONTACT_DAMPING_RATIO: f32 = 10;
export const FIXED_CONTACT_DAMPING_RATIO: f32 = 5;

/** Cycles a substep. A contact spring faster than this is unstable, so long substeps soften it. */
export const CONTACT_CYCLES: f32 = 0.125;

/** Cycles a substep. Joints are as stiff as the substep allows. */
export const JOINT_CYCLES: f32 = 0.25;
export const JOINT_DAMPING_RATIO: f32 = 2;

/** m. A joint works on no more of an error than this, or one that a teleport has torn would snap back and blow up. */
export const MAX_JOINT_ERROR: f32 = 0.2;

/**
 * The squared sine of 3°. A joint's row that is nearer than this to what locked axes already hold is left out, since
 * correcting it would take far more motion than its error.
 */
export const LEAST_NOVELTY: f32 = 0.0027;

/** The squared sine of 30°. Rows this far apart are chosen first, or two that nearly agree could displace a better one. */
export const CLEAR_NOVELTY: f32 = 0.25;

/** The share of a pivot's ease of turning that a locked axis is taken to have. With none, a joint at a dead point explodes. */
export const LOCKED_GIVE: f32 = 0.0003;

/** m. Against a shorter lever, an anchor's rounding would pass for a way to move it. */
export const LEAST_LEVER: f32 = 0.01;

/** m. The most of a gap along a locked axis that a pivot sets out to close at once, as only turning can close it. */
export const LOCKED_GAP: f32 = 0.01;

/** m/s. Overlap is undone no faster than this, so bodies spawned inside each other do not explode. */
export const MAX_PUSH_OUT: f32 = 3;

/** m/s. Slower impacts do not bounce, or nothing elastic would come to rest. */
export const BOUNCE_THRESHOLD: f32 = 1;

/** m/s. Keeps every product in the solver within f32. */
export const MAX_SPEED: f32 = 10000;

/** rad a step. Past half a turn, the direction of a turn is ambiguous. */
export const MAX_TURN: f32 = 3.14;

/** A body is swept when one step moves it by more than this share of its thinnest collider's inner radius. */
export const SWEEP_TRIGGER: f32 = 0.5;

/** A sweep stops a body that would sink in by this share of its inner radius. Less would catch on seams. */
export const SWEEP_ALLOWANCE: f32 = 0.3;

/** m/s, at the farthest point of a body. Slower than this, it is at rest. */
export const SLEEP_SPEED: f32 = 0.05;

/** s. How long all of an island must be at rest before it sleeps. */
export const SLEEP_DELAY: f32 = 0.5;

/** s. Islands are traced this often. */
export const SLEEP_CHECK_PERIOD: f32 = 0.09;

/** A one-way collider holds what meets it within this cosine (60°) of its direction. */
export const ONE_WAY_COSINE: f32 = 0.5;

/** Stands for an endless length: far beyond any world, with a square that still fits in f32. */
export const ENDLESS: f32 = 1e15;

/** Guards a division; its reciprocal still fits in f32. */
export const TINY: f32 = 1e-30;
