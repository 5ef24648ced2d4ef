import type { Character } from '../../character/index.js';
import { invalid } from '../../errors/index.js';
import type { PoseOf } from '../../geometry/base/space.js';
import { checkOptions } from '../../input/checks.js';
import { Vec3 } from '../../math/index.js';
import type { BodyOf } from '../../world/bodies/body.js';
import { checkMayMove } from '../../world/bodies/motion.js';
import type { BodyOptionsOf } from '../../world/bodies/options.js';
import { BODY_KEYS, changeBodySettings, DEFAULT_BODY } from '../../world/bodies/settings.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import { readColliderSettings } from '../../world/colliders/settings.js';
import type { ContactGraphOf } from '../../world/contacts/graph.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { JointOf } from '../../world/joints/joint.js';
import { POSE_KEYS, readAngular, readLinear, readPlacement } from '../../world/space.js';
import type { WorldOf } from '../../world/world.js';
import { type Component, component, type EventType, event, type Resource, resource } from '../definitions.js';
import { checkEntity, type Entity } from '../storage/entities.js';
import { optionsOf } from './colliders.js';
import { copyOptions } from './options.js';
import type {
  BodyDataOf,
  CharacterDataOf,
  ColliderDataOf,
  EntityCollisionOf,
  EntityJointBreakOf,
  JointDataOf,
  PhysicsDimension,
  VelocityOf,
  VelocityOptionsOf,
} from './types.js';

const VELOCITY_KEYS = ['linear', 'angular'];

/** The components, resources and events of one dimension. */
export class Definitions<D extends WorldDimension> {
  readonly Transform: Component<D['isometry'], PoseOf<D> | undefined>;
  readonly Velocity: Component<VelocityOf<D>, VelocityOptionsOf<D> | undefined>;
  readonly RigidBody: Component<BodyDataOf<D>, BodyOptionsOf<D> | undefined>;
  readonly Collider: Component<ColliderDataOf<D>, ColliderDataOf<D> | D['shape']>;
  readonly Joint: Component<JointDataOf<D>>;
  readonly CharacterController: Component<CharacterDataOf<D>>;
  readonly BodyHandle: Component<BodyOf<D>> = component('BodyHandle');
  readonly ColliderHandle: Component<ColliderOf<D>> = component('ColliderHandle');
  readonly JointHandle: Component<JointOf<D>> = component('JointHandle');
  readonly CharacterHandle: Component<Character<D>> = component('CharacterHandle');
  readonly PhysicsWorld: Resource<WorldOf<D>> = resource('PhysicsWorld');
  readonly Contacts: Resource<ContactGraphOf<D>> = resource('Contacts');
  readonly CollisionStart: EventType<EntityCollisionOf<D>> = event('CollisionStart');
  readonly CollisionEnd: EventType<EntityCollisionOf<D>> = event('CollisionEnd');
  readonly JointBreak: EventType<EntityJointBreakOf<D>> = event('JointBreak');
  readonly dimension: PhysicsDimension<D>;

  constructor(dimension: PhysicsDimension<D>) {
    this.dimension = dimension;
    this.Transform = component('Transform', (pose?: PoseOf<D>) => this.readTransform(pose));
    this.Velocity = component('Velocity', (options?: VelocityOptionsOf<D>) => this.readVelocity(options));
    this.RigidBody = component('RigidBody', (options?: BodyOptionsOf<D>) => this.readNewBody(options));
    this.Collider = component('Collider', (given: ColliderDataOf<D> | D['shape']) => this.readCollider(given));
    this.Joint = component('Joint', (options: JointDataOf<D>) => this.readJoint(options));
    this.CharacterController = component('CharacterController', (options: CharacterDataOf<D>) =>
      this.readCharacter(options),
    );
  }

  // Each reader checks what it is given, and returns a copy.

  readTransform(pose: PoseOf<D> = {}): D['isometry'] {
    const { space } = this.dimension;
    const { position, rotation } = readPlacement(space, checkOptions(pose, 'a Transform', POSE_KEYS), '');
    return space.isometry(position, rotation);
  }

  readVelocity(options: VelocityOptionsOf<D> = {}): VelocityOf<D> {
    const { space } = this.dimension;
    const { linear, angular } = checkOptions(options, 'a Velocity', VELOCITY_KEYS);
    return {
      linear: space.vector(linear === undefined ? Vec3.ZERO : readLinear(space, linear, 'linear', new Vec3())),
      angular: space.angular(angular === undefined ? Vec3.ZERO : readAngular(space, angular, 'angular', new Vec3())),
    };
  }

  readBody(options: BodyOptionsOf<D>): BodyDataOf<D> {
    const { space } = this.dimension;
    const { colliders = [], linearVelocity, angularVelocity } = checkOptions(options, 'a RigidBody', BODY_KEYS);
    changeBodySettings(space, DEFAULT_BODY, options);
    readPlacement(space, options, '');
    if (linearVelocity !== undefined) readLinear(space, linearVelocity, 'linearVelocity', new Vec3());
    if (angularVelocity !== undefined) readAngular(space, angularVelocity, 'angularVelocity', new Vec3());
    if (!Array.isArray(colliders)) throw invalid('colliders', 'an array of shapes or { shape, … }', colliders);
    for (const collider of colliders) readColliderSettings(space, collider);
    return copyOptions(options);
  }

  readCollider(given: ColliderDataOf<D> | D['shape']): ColliderDataOf<D> {
    if (typeof given !== 'object' || given === null) throw invalid('a Collider', 'a shape or { shape, … }', given);
    const data: ColliderDataOf<D> = optionsOf<D>(given);
    const { body, ...options } = data;
    if (body !== undefined) checkEntity(body, 'body');
    readColliderSettings(this.dimension.space, options);
    return copyOptions(data);
  }

  /** The rest of a joint's options can be judged only with its bodies at hand. */
  readJoint(options: JointDataOf<D>): JointDataOf<D> {
    checkEntity(options?.body1, 'body1');
    if (checkEntity(options.body2, 'body2') === options.body1) {
      throw invalid('body2', 'another entity than body1', options.body2);
    }
    return copyOptions(options);
  }

  /** The basis and the actions themselves are shared, as they are with a `Character`. */
  readCharacter(options: CharacterDataOf<D>): CharacterDataOf<D> {
    if (typeof options?.basis !== 'object') throw invalid('basis', 'a basis, such as a Walk', options?.basis);
    const { basis, actions, ...rest } = options;
    return { ...copyOptions(rest), basis, actions: { ...actions } };
  }

  /** A body that turns static later may keep the velocity that it started with among its options. */
  private readNewBody(options: BodyOptionsOf<D> = {}): BodyDataOf<D> {
    const { space } = this.dimension;
    const data = this.readBody(options);
    const { type = 'dynamic', linearVelocity: linear, angularVelocity: angular } = data;
    if (linear !== undefined) checkMayMove(type, readLinear(space, linear, '', new Vec3()), 'linearVelocity');
    if (angular !== undefined) checkMayMove(type, readAngular(space, angular, '', new Vec3()), 'angularVelocity');
    return data;
  }
}

/** The entity for which the plug-in made each body, collider, joint and character. */
export const owners = new WeakMap<object, Entity>();
