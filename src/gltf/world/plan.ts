// A description turned into the arguments of `addBody` and `addJoint`. A plan holds on to nothing of the file.
import { Compound } from '../../geometry/3d/index.js';
import { Vec3 } from '../../math/index.js';
import type { BodyOptions, ColliderOptions, Layers } from '../../world/3d/index.js';
import { blaming } from '../errors.js';
import type { Warn } from '../file/text.js';
import type {
  BodyDescription,
  ColliderDescription,
  Filter,
  JointDescription,
  Motion,
  SceneDescription,
} from '../scene/description.js';
import type { SceneNode } from '../scene/hierarchy.js';
import { assignLayers, filterByName } from './layers.js';
import { isEmpty, Shapes } from './shapes.js';

/** Where in the file something comes from. */
interface Source {
  readonly node: number;
  readonly name: string;
  readonly label: string;
}

interface ColliderPlan extends Source {
  readonly options: ColliderOptions;
  /** Set where a hook does the work of layers. */
  readonly hookedFilter: Filter | undefined;
}

export interface BodyPlan extends Source {
  readonly options: BodyOptions;
  readonly colliders: readonly ColliderPlan[];
}

export interface JointPlan extends Source {
  /** The nodes of the two bodies. */
  readonly ends: readonly [number, number];
  readonly options: Omit<JointDescription, 'node' | 'body1' | 'body2'>;
}

export interface Plan {
  readonly bodies: readonly BodyPlan[];
  readonly joints: readonly JointPlan[];
}

function sourceOf({ index, name, label }: SceneNode): Source {
  return { node: index, name, label };
}

/** Replaces each moment of 0 by that of the colliders, at this mass, about the same axis. */
function completeInertia({ inertia, mass = 1 }: Motion, colliders: readonly ColliderPlan[]): Motion['inertia'] {
  if (!inertia?.moments.includes(0)) return inertia;
  const solids = colliders.filter(({ options }) => !options.sensor);
  const parts = solids.map(({ options: { shape, position, rotation } }) => ({ shape, position, rotation }));
  const whole = parts.length > 0 ? new Compound(parts).massProperties(1) : undefined;
  const moments = inertia.moments.map((given, index) => {
    if (given > 0 || !whole?.mass) return given || mass;
    const axis = inertia.rotation.mulVec3([Vec3.X, Vec3.Y, Vec3.Z][index]);
    return (axis.dot(whole.inertia.mulVec3(axis)) * mass) / whole.mass;
  });
  return { moments, rotation: inertia.rotation };
}

class Planner {
  private readonly shapes = new Shapes();
  private readonly layers: Map<Filter, Layers> | undefined;
  private readonly warn: Warn;

  constructor(bodies: readonly BodyDescription[], warn: Warn) {
    const filters = bodies.flatMap(({ colliders }) => colliders.flatMap(({ filter }) => filter ?? []));
    this.layers = assignLayers([...new Set(filters)]);
    this.warn = warn;
  }

  body({ node, motion, colliders: described }: BodyDescription): BodyPlan {
    const colliders = described.flatMap((one) => blaming(one.node.label, () => this.collider(one)) ?? []);
    const { position, rotation } = node.placement.pose;
    const inertia = blaming(node.label, () => completeInertia(motion, colliders));
    return { ...sourceOf(node), colliders, options: { ...motion, inertia, position, rotation } };
  }

  private collider({ node, parts, sensor, material, filter }: ColliderDescription): ColliderPlan | undefined {
    const filled = parts.filter(({ geometry }) => !isEmpty(geometry));
    if (filled.length < parts.length)
      this.warn(`the mesh of ${node.label} has no triangles, so nothing collides with it`);
    if (filled.length === 0) return undefined;
    const placed = filled.map((part) => {
      const { position, rotation } = part.pose;
      return { shape: this.shapes.of(part), position, rotation };
    });
    const hookedFilter = this.layers ? undefined : filter;
    const options: ColliderOptions = {
      ...(placed.length === 1 ? placed[0] : { shape: new Compound(placed) }),
      ...material,
      sensor,
      layers: filter && this.layers?.get(filter),
      filterPair: hookedFilter && filterByName,
    };
    return { ...sourceOf(node), options, hookedFilter };
  }
}

export function planScene({ bodies, joints }: SceneDescription, warn: Warn): Plan {
  const planner = new Planner(bodies, warn);
  return {
    bodies: bodies.map((body) => planner.body(body)),
    joints: joints.map(({ node, body1, body2, ...options }) => ({
      ...sourceOf(node),
      ends: [body1.node.index, body2.node.index],
      options,
    })),
  };
}
