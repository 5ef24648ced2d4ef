// When in the step just taken one collider first met another. A mesh on either side is taken piece by piece.
import { DIMENSION } from '#math/dimension';
import { Facet } from '#shapes/facet';
import { Collider } from '../bodies/collider';
import { Bounds } from '../math/bounds';
import { add, splat, sub } from '../math/lanes';
import { dot, length } from '../math/vector';
import { List } from '../memory/list';
import { workspace } from '../memory/workspace';
import { guessAxis } from '../narrowphase/convex';
import { separate, separation } from '../narrowphase/separation';
import { Mesh } from '../shapes/mesh';
import { Shape, ShapeKind } from '../shapes/shape';
import { MESH_DEPTH } from '../tolerances';
import { inUnits } from '../world';
import { advancePart, MISS } from './advance';
import { endPose, passage, startPose } from './passage';

const bounds = workspace<Bounds>();
const obstacleLeaves = workspace<List<i32>>();
const moverLeaves = workspace<List<i32>>();
const obstacleFacet = workspace<Facet>();
const moverFacet = workspace<Facet>();

/** `part` is convex, and lies within `radius` of its centre. */
function sweepPart(part: Shape, radius: f32): f32 {
  const obstacle = passage.obstacle.shape;
  if (obstacle.kind !== ShapeKind.Mesh) return advancePart(obstacle, part, guessAxis(obstacle, part, startPose));
  const mesh = changetype<Mesh>(obstacle);
  const start = startPose.apply(part.center);
  const end = endPose.apply(part.center);
  const inside = startPose.apply(part.inside);
  // Turning bends the centre's path away from the straight line.
  const reach: f32 = radius + 0.5 * passage.swing + passage.skin;
  bounds.set(start, splat(reach));
  bounds.stretch(sub(end, start));
  obstacleLeaves.clear();
  mesh.tree.search<i32>(bounds, obstacleLeaves);
  let first = MISS;
  for (let index = 0; index < obstacleLeaves.length; index++) {
    mesh.readFacet(obstacleLeaves.get(index), inside, obstacleFacet);
    const normal = obstacleFacet.core;
    // A part that stays clear of the plane needs no closer look.
    if (min(dot(sub(start, obstacleFacet.a), normal), dot(sub(end, obstacleFacet.a), normal)) > reach) continue;
    first = min(first, advancePart(obstacleFacet, part, normal));
  }
  return first;
}

function sweepMesh(mesh: Mesh): f32 {
  const obstacle = passage.obstacle.shape;
  if (obstacle.kind === ShapeKind.HalfSpace) bounds.set(mesh.center, mesh.extent);
  else {
    const padding = splat(passage.travel + passage.skin);
    bounds.set(startPose.unapply(obstacle.center), add(startPose.unenclose(obstacle.extent), padding));
  }
  moverLeaves.clear();
  mesh.tree.search<i32>(bounds, moverLeaves);
  let first = MISS;
  for (let index = 0; index < moverLeaves.length; index++) {
    mesh.readPart(moverLeaves.get(index), inUnits(MESH_DEPTH), moverFacet);
    let radius = moverFacet.innerRadius;
    for (let corner = 0; corner < DIMENSION; corner++)
      radius = max(radius, length(sub(moverFacet.corner(corner), moverFacet.center)));
    first = min(first, sweepPart(moverFacet, radius));
  }
  return first;
}

/** The fraction of the step at which `mover` is to stop, or `MISS`. */
export function timeOfImpact(obstacle: Collider, mover: Collider): f32 {
  passage.begin(obstacle, mover);
  const shape = mover.shape;
  return shape.kind === ShapeKind.Mesh ? sweepMesh(changetype<Mesh>(shape)) : sweepPart(shape, shape.outerRadius);
}

/** Whether the step has left two convex colliders apart. */
export function endsApart(obstacle: Collider, mover: Collider): bool {
  passage.begin(obstacle, mover);
  separate(obstacle.shape, mover.shape, endPose, guessAxis(obstacle.shape, mover.shape, endPose), 0, 0);
  return separation.gap > 0;
}
