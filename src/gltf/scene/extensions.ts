// The two families of physics extensions. They share most of their layout; `Physics.dialect` marks where they part.
import { DunlinError } from '../../errors/index.js';
import type { Field } from '../file/field.js';

const KHR_BODIES = 'KHR_physics_rigid_bodies';
const KHR_SHAPES = 'KHR_implicit_shapes';
const OMI_BODIES = 'OMI_physics_body';
const OMI_SHAPES = 'OMI_physics_shape';
const OMI_JOINTS = 'OMI_physics_joint';
export const PHYSICS_EXTENSIONS = [KHR_BODIES, KHR_SHAPES, OMI_BODIES, OMI_SHAPES, OMI_JOINTS];

const OBSOLETE =
  /^(MSFT_(rigid_?bodies|collision_?primitives|physics)|KHR_(rigid_bodies|collision_shapes)|OMI_collider)$/i;

export type Dialect = 'KHR' | 'OMI';

/** What one node says of physics, and the lists at the root that its indices point into. */
export interface Physics {
  readonly dialect: Dialect;
  readonly motion: Field;
  readonly collider: Field;
  readonly trigger: Field;
  readonly joint: Field;
  readonly materials: Field;
  readonly filters: Field;
  readonly joints: Field;
}

function obsolete(what: string): DunlinError {
  const remedy = `export the scene again with ${KHR_BODIES} and ${KHR_SHAPES}, or with a current Godot`;
  return new DunlinError('UNSUPPORTED', `${what} is an obsolete draft; ${remedy}`);
}

/** Any other extension passes, required or not: a file's rendering is no concern of its physics. */
export function refuseObsolete(root: Field): void {
  for (const name of [...root.get('extensionsUsed').items(), ...root.get('extensionsRequired').items()]) {
    if (OBSOLETE.test(name.string())) throw obsolete(name.string());
  }
}

export function physicsOf(node: Field, root: Field): Physics | undefined {
  const dialect = node.extension(KHR_BODIES).exists ? 'KHR' : 'OMI';
  const name = dialect === 'KHR' ? KHR_BODIES : OMI_BODIES;
  const own = node.extension(name);
  const joint = dialect === 'KHR' ? own.get('joint') : node.extension(OMI_JOINTS);
  if (!(own.exists || joint.exists)) return undefined;
  if (dialect === 'OMI' && own.get('type').exists) throw obsolete(own.get('type').path);
  if (joint.get('constraints').exists) throw obsolete(joint.get('constraints').path);
  const shared = root.extension(name);
  return {
    dialect,
    motion: own.get('motion'),
    collider: own.get('collider'),
    trigger: own.get('trigger'),
    joint,
    materials: shared.get('physicsMaterials'),
    filters: shared.get('collisionFilters'),
    joints: (dialect === 'KHR' ? shared : root.extension(OMI_JOINTS)).get('physicsJoints'),
  };
}

/** The list of shapes. glTF 2.1 moves it from KHR_implicit_shapes to the root. */
export function shapesOf(root: Field, dialect: Dialect): Field {
  if (dialect === 'OMI') return root.extension(OMI_SHAPES).get('shapes');
  const shapes = root.extension(KHR_SHAPES).get('shapes');
  return shapes.optional ?? root.get('shapes').optional ?? shapes;
}
