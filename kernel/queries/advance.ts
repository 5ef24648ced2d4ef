// When a convex part of the mover first meets a convex piece of the obstacle, by conservative advancement (Mirtich,
// 1996). Only sinking in counts as a hit, so a body can skim along the ground and over its seams.
import { DIMENSION } from '#math/dimension';
import { Facet } from '#shapes/facet';
import { negate } from '../math/lanes';
import { length } from '../math/vector';
import { workspace } from '../memory/workspace';
import { Manifold } from '../narrowphase/manifold';
import { Pair } from '../narrowphase/pair';
import { isAlongOneWay } from '../narrowphase/refresh';
import { gapAlong, separate, separation } from '../narrowphase/separation';
import { Shape, ShapeKind } from '../shapes/shape';
import { LEAST_THICKNESS, SLOP, SWEEP_ALLOWANCE } from '../tolerances';
import { inUnits } from '../world';
import { endPose, passage, pose, startPose } from './passage';

/** The fraction of its step that a body with a free way keeps. */
export const MISS: f32 = 1;

const MOST_ADVANCES: i32 = 64;

/** Safe advances are tiny while a body pivots on a tip. After this many, the others are spread over the rest of the step. */
const SAFE_ADVANCES: i32 = 32;

/** Advances aim at a floor that they never reach, so this share of the way down to it counts as a hit. */
const HIT_SHARE: f32 = 0.6;

/** The heart's advances aim at one share of its clearance, and it has hit once it is down to the other. */
const HEART_FLOOR: f32 = 0.6;
const HEART_HIT: f32 = 0.75;

const heart = workspace<Facet>();

/** How far a part was sunk at the start of the step, along the normal of a manifold, if the whole mover is as far in. */
function sagOf(piece: Shape, part: Shape, face: Manifold, normal: v128): f32 {
  if (part === heart) return 0;
  return min<f32>(max(face.leastGap(), gapAlong(piece, part, startPose, normal) - passage.skin), 0);
}

/** Whether a plane on which the mover rides keeps `leastGap` between piece and part, at `pose` and at the step's end. */
function isUnderfoot(piece: Shape, part: Shape, leastGap: f32): bool {
  const body = passage.mover.body;
  for (let link = body.firstPair; link !== null; link = link.next) {
    if (link.other.isDynamic && link.other !== passage.obstacle.body) continue;
    const pair = link.ownerAs<Pair>();
    for (let face = pair.firstManifold; face !== null; face = face.next) {
      const normal = passage.obstacle.unrotate(pair.bodyA === body ? negate(face.normal) : face.normal);
      const gap = min(gapAlong(piece, part, pose, normal), gapAlong(piece, part, endPose, normal));
      if (gap >= leastGap + sagOf(piece, part, face, normal)) return true;
    }
  }
  return false;
}

/**
 * The last defence, where the surface of a part cannot be followed: the point inside it must stay clear of the piece.
 * Contacts then still know which way to push.
 */
function advanceHeart(piece: Shape, part: Shape, guess: v128): f32 {
  heart.kind = ShapeKind.Facet;
  for (let corner = 0; corner < DIMENSION; corner++) heart.setCorner(corner, part.inside);
  const reach = length(passage.mover.apply(part.inside));
  // How far a heart may go into a solid piece.
  const give = min(piece.innerRadius, inUnits(SLOP));
  passage.rewind(0);
  if (isUnderfoot(piece, heart, inUnits(LEAST_THICKNESS) / 2 - give)) return MISS;
  let direction = guess;
  let clearance: f32 = 0;
  let fraction: f32 = 0;
  for (let advance = 0; advance < MOST_ADVANCES; advance++) {
    passage.rewind(fraction);
    separate(piece, heart, pose, direction, 0, passage.travel + inUnits(LEAST_THICKNESS));
    direction = separation.normal;
    const normal = passage.toWorld(direction);
    const gap = separation.gap + give;
    if (advance === 0) clearance = min(gap, inUnits(LEAST_THICKNESS));
    if (clearance <= 0) return MISS;
    if (gap < HEART_HIT * clearance) return isAlongOneWay(passage.obstacle, passage.mover, normal) ? fraction : MISS;
    const room: f32 = gap - HEART_FLOOR * clearance;
    const rate = passage.closingRate(normal, reach);
    if (room >= rate * (1 - fraction)) return MISS;
    fraction += room / rate;
  }
  return fraction;
}

/** The fraction of the step at which `part` is to stop. The search for a normal starts along `guess`. */
export function advancePart(piece: Shape, part: Shape, guess: v128): f32 {
  const skin = passage.skin;
  // Thin shapes pass through each other without ever overlapping by more than this.
  const thickness = piece.innerRadius + part.innerRadius + skin;
  const allowance = min(max(SWEEP_ALLOWANCE * part.innerRadius, inUnits(SLOP)), thickness);
  const hitDepth = HIT_SHARE * allowance;
  let direction = guess;
  let fraction: f32 = 0;
  let surface: f32 = 0;
  let rate: f32 = 0;
  for (let advance = 0; advance < MOST_ADVANCES; advance++) {
    passage.rewind(fraction);
    separate(piece, part, pose, direction, 0, passage.travel * (1 - fraction) + skin);
    direction = separation.normal;
    const gap = separation.gap - skin;
    const normal = passage.toWorld(direction);
    if (advance === 0) surface = min<f32>(gap, 0);
    if (gap < surface - hitDepth) {
      if (!isAlongOneWay(passage.obstacle, passage.mover, normal)) return MISS;
      if (!passage.obstacle.isSensor && isUnderfoot(piece, part, skin - hitDepth)) break;
      // Going back at the fastest rate leaves it a little way in, so that the next step is sure to find the contact.
      const stop = max<f32>(fraction - (surface - min(allowance, inUnits(SLOP)) / 4 - gap) / rate, 0);
      return surface < 0 || advance > SAFE_ADVANCES ? min(stop, advanceHeart(piece, part, guess)) : stop;
    }
    rate = passage.closingRate(normal, passage.mover.reach);
    const room = gap - (surface - allowance);
    if (room < rate * (1 - fraction)) {
      fraction += max(room / rate, advance < SAFE_ADVANCES ? 0 : (1 - fraction) / <f32>(MOST_ADVANCES - advance));
      continue;
    }
    // The piece of a mesh has nothing behind it that could sink in.
    const isSure =
      part.kind === ShapeKind.Facet ? advance === 0 && gap > max<f32>(rate, 0) : allowance - surface <= thickness;
    if (isSure && advance <= SAFE_ADVANCES) return MISS;
    break;
  }
  return advanceHeart(piece, part, guess);
}
