import type { BodyOf } from '../bodies/body.js';
import type { ForcesOf } from '../bodies/forces.js';
import type { BodyOptionsOf } from '../bodies/options.js';
import type { ColliderOf } from '../colliders/collider.js';
import type { ColliderOptionsOf, FilterPairOf, ModifyContactsOf } from '../colliders/options.js';
import type { ConstraintOf, UserConstraintOf } from '../constraints/constraint.js';
import type { ConstraintBodyOf } from '../constraints/constraint-body.js';
import type { ContactGraphOf } from '../contacts/graph.js';
import type { ContactPairOf } from '../contacts/pair.js';
import type { ContactPointOf, ManifoldOf } from '../contacts/types.js';
import type { BodyFaultEventOf, CollisionEventOf, JointBreakEventOf } from '../event-types.js';
import type { JointOf } from '../joints/joint.js';
import type { JointOptionsOf } from '../joints/options.js';
import type { WorldOptionsOf } from '../options.js';
import type {
  ColliderHitOf,
  ColliderProjectionOf,
  PointOptionsOf,
  QueryFilterOf,
  RayBatchOf,
  RayCastOptionsOf,
  ShapeCastOptionsOf,
} from '../queries/types.js';
import type { LoadOptionsOf, RevivalOf } from '../state/types.js';
import type { World3 } from './dimension.js';

export type Body = BodyOf<World3>;
export type BodyOptions = BodyOptionsOf<World3>;
export type Forces = ForcesOf<World3>;
export type Collider = ColliderOf<World3>;
export type ColliderOptions = ColliderOptionsOf<World3>;
export type FilterPair = FilterPairOf<World3>;
export type ModifyContacts = ModifyContactsOf<World3>;
export type Constraint = ConstraintOf<World3>;
export type UserConstraint = UserConstraintOf<World3>;
export type ConstraintBody = ConstraintBodyOf<World3>;
export type ContactGraph = ContactGraphOf<World3>;
export type ContactPair = ContactPairOf<World3>;
export type ContactPoint = ContactPointOf<World3>;
export type Manifold = ManifoldOf<World3>;
export type BodyFaultEvent = BodyFaultEventOf<World3>;
export type CollisionEvent = CollisionEventOf<World3>;
export type JointBreakEvent = JointBreakEventOf<World3>;
export type Joint = JointOf<World3>;
export type JointOptions = JointOptionsOf<World3>;
export type WorldOptions = WorldOptionsOf<World3>;
export type LoadOptions = LoadOptionsOf<World3>;
export type Revival = RevivalOf<World3>;
export type ColliderHit = ColliderHitOf<World3>;
export type ColliderProjection = ColliderProjectionOf<World3>;
export type PointOptions = PointOptionsOf<World3>;
export type QueryFilter = QueryFilterOf<World3>;
export type RayBatch = RayBatchOf<World3>;
export type RayCastOptions = RayCastOptionsOf<World3>;
export type ShapeCastOptions = ShapeCastOptionsOf<World3>;
