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
import type { World2 } from './dimension.js';

export type Body = BodyOf<World2>;
export type BodyOptions = BodyOptionsOf<World2>;
export type Forces = ForcesOf<World2>;
export type Collider = ColliderOf<World2>;
export type ColliderOptions = ColliderOptionsOf<World2>;
export type FilterPair = FilterPairOf<World2>;
export type ModifyContacts = ModifyContactsOf<World2>;
export type Constraint = ConstraintOf<World2>;
export type UserConstraint = UserConstraintOf<World2>;
export type ConstraintBody = ConstraintBodyOf<World2>;
export type ContactGraph = ContactGraphOf<World2>;
export type ContactPair = ContactPairOf<World2>;
export type ContactPoint = ContactPointOf<World2>;
export type Manifold = ManifoldOf<World2>;
export type BodyFaultEvent = BodyFaultEventOf<World2>;
export type CollisionEvent = CollisionEventOf<World2>;
export type JointBreakEvent = JointBreakEventOf<World2>;
export type Joint = JointOf<World2>;
export type JointOptions = JointOptionsOf<World2>;
export type WorldOptions = WorldOptionsOf<World2>;
export type LoadOptions = LoadOptionsOf<World2>;
export type Revival = RevivalOf<World2>;
export type ColliderHit = ColliderHitOf<World2>;
export type ColliderProjection = ColliderProjectionOf<World2>;
export type PointOptions = PointOptionsOf<World2>;
export type QueryFilter = QueryFilterOf<World2>;
export type RayBatch = RayBatchOf<World2>;
export type RayCastOptions = RayCastOptionsOf<World2>;
export type ShapeCastOptions = ShapeCastOptionsOf<World2>;
