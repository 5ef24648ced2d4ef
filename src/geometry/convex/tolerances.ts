// Every tolerance of the queries. Each is a ratio, so results do not depend on the unit of length.

/** Of the largest coordinate in play: what a few roundings add up to. Shapes this close are touching. */
export const ROUNDING = 4e-15;
/** The one length here: anything shorter counts as nothing, since GJK multiplies six lengths and must not underflow. */
export const LEAST_NOISE = 1e-45;
/** Of the distance: GJK stops when its bounds agree this well. Only curved shapes need it. */
export const CONVERGED = 1e-12;
/** Of the depth: the same for EPA, whose steps cost more. */
export const DEPTH_CONVERGED = 1e-10;
/** Of its length, squared: a triangle or tetrahedron this thin is all rounding, and counts as flat. */
export const COLLAPSED = 1e-31;
/** Of the largest coordinate: a gap this small at the start of a cast is a touch, as after an earlier cast. */
export const TOUCHING = 1e-12;
/** The sine of the angle below which a motion slides along a surface and does not go into it. */
export const SLIDING = 1e-9;
/** The sine below which a hit may be mere rounding: a ball that is too low by a ratio ε meets an edge at √(2ε). */
export const GRAZING = 1e-5;
/** Of the smaller shape's size: how far a cast looks ahead to see whether it goes deeper. */
export const LOOK_AHEAD = 1e-4;
/** Of the smaller shape's size: a turning cast stops at this gap. */
export const TURNING_GAP = 1e-9;
/** Of the smaller shape's size: a turning cast that starts in overlap must sink this much more to hit. */
export const TURNING_SLACK = 1e-6;

/** GJK gives up after this many steps in a row in which rounding hides any progress. */
export const MOST_STALLS = 3;
export const MOST_GJK_STEPS = 200;
/** Only near-concentric round shapes need so many. What is left is then found by local descent. */
export const MOST_EPA_STEPS = 256;
export const MOST_TURNING_STEPS = 20_000;
