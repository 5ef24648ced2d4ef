// How each component that goes on bodies is made and edited.
import { Character } from '../../character/index.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import type { JointOf } from '../../world/joints/joint.js';
import { DEFAULT_TUNING } from '../../world/joints/settings.js';
import type { AttachmentKind } from './attachments.js';
import { editCollider } from './colliders.js';
import type { Definitions } from './definitions.js';
import { tune } from './options.js';
import type { CharacterDataOf, ColliderDataOf, JointDataOf } from './types.js';

export function colliderKind<D extends WorldDimension>(
  definitions: Definitions<D>,
): AttachmentKind<D, ColliderDataOf<D>, ColliderOf<D>> {
  return {
    component: definitions.Collider,
    handle: definitions.ColliderHandle,
    read: (data) => definitions.readCollider(data),
    hostsOf: ({ body }, entity) => [body ?? entity],
    create: ({ body: _, ...options }, [body]) => body.addCollider(options),
    edit: (collider, applied, wanted) => applied.body === wanted.body && editCollider(collider, applied, wanted),
  };
}

export function jointKind<D extends WorldDimension>(
  definitions: Definitions<D>,
): AttachmentKind<D, JointDataOf<D>, JointOf<D>> {
  return {
    component: definitions.Joint,
    handle: definitions.JointHandle,
    read: (data) => definitions.readJoint(data),
    hostsOf: ({ body1, body2 }) => [body1, body2],
    create: (options, [body1, body2]) => body1.world.addJoint({ ...options, body1, body2 }),
    edit: (joint, applied, wanted) => tune(joint, applied, wanted, DEFAULT_TUNING),
  };
}

export function characterKind<D extends WorldDimension>(
  definitions: Definitions<D>,
): AttachmentKind<D, CharacterDataOf<D>, Character<D>> {
  return {
    component: definitions.CharacterController,
    handle: definitions.CharacterHandle,
    isExclusive: true,
    read: (data) => definitions.readCharacter(data),
    hostsOf: (_, entity) => [entity],
    create: (options, [body]) => new Character(body, options),
    edit: (character, applied, wanted) => tune(character, applied, wanted, { gravity: null, mode: 'enabled' }),
  };
}
