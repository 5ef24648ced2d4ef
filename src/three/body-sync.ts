import { DynamicDrawUsage, type InstancedMesh, Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import { invalid } from '../errors/index.js';
import { Isometry2, Isometry3 } from '../math/index.js';
import type { AnyBody } from '../world/any.js';
import { checkObject, Orientation } from './placement.js';

interface Link {
  readonly object: Object3D;
  readonly body: AnyBody;
  /** Whether the object is hidden because its body is gone. A rollback can bring the body back. */
  isHidden: boolean;
  placedIn: number;
}

interface Instances {
  readonly mesh: InstancedMesh;
  readonly bodies: readonly AnyBody[];
  /** Four numbers for each instance: its scale, and the z that it keeps on a 2D body. */
  readonly kept: Float32Array;
}

const pose2 = new Isometry2();
const pose3 = new Isometry3();
const position = new Vector3();
const rotation = new Quaternion();
const scale = new Vector3();
const matrix = new Matrix4();
const toMesh = new Matrix4();
const orientation = new Orientation();
const IDENTITY = new Matrix4();
const HIDDEN = new Matrix4().makeScale(0, 0, 0);
const Z = new Vector3(0, 0, 1);

function checkBody(body: AnyBody, name: string): AnyBody {
  if (typeof body?.interpolatedPose !== 'function') throw invalid(name, 'a body', body);
  return body;
}

/** Fills `position` and `rotation`. A 2D body leaves z as it is. */
function readPose(body: AnyBody): void {
  if (body.world.dimension === 3) {
    body.interpolatedPose(pose3);
    position.copy(pose3.position);
    rotation.set(pose3.rotation.x, pose3.rotation.y, pose3.rotation.z, pose3.rotation.w);
  } else {
    body.interpolatedPose(pose2);
    position.set(pose2.position.x, pose2.position.y, position.z);
    rotation.setFromAxisAngle(Z, pose2.rotation);
  }
}

function placeInstances({ mesh, bodies, kept }: Instances): void {
  mesh.updateWorldMatrix(true, false);
  const isMoved = !mesh.matrixWorld.equals(IDENTITY);
  toMesh.copy(mesh.matrixWorld).invert();
  for (let index = 0; index < bodies.length; index++) {
    if (bodies[index].isRemoved()) {
      mesh.setMatrixAt(index, HIDDEN);
      continue;
    }
    position.z = kept[4 * index + 3];
    readPose(bodies[index]);
    matrix.compose(position, rotation, scale.fromArray(kept, 4 * index));
    mesh.setMatrixAt(index, isMoved ? matrix.premultiply(toMesh) : matrix);
  }
  mesh.instanceMatrix.needsUpdate = true;
  // Three.js works these out again when culling or picking next needs them.
  mesh.boundingSphere = null;
  mesh.boundingBox = null;
}

/** Keeps objects and instances on their bodies, in 2D or 3D and in any number of worlds. */
export class BodySync {
  readonly #links = new Map<Object3D, Link>();
  readonly #instances = new Map<Object3D, Instances>();
  #updates = 0;

  /** From now on `update` puts `object` at the body's pose in the world, whatever its parents do. Its scale stays. */
  attach(object: Object3D, body: AnyBody): void {
    checkObject(object, 'object');
    checkBody(body, 'body');
    this.detach(object);
    this.#links.set(object, { object, body, isHidden: false, placedIn: this.#updates });
  }

  /** Instance `i` follows `bodies[i]` and keeps the scale that it has now. The mesh's `count` becomes their number. */
  attachInstances(mesh: InstancedMesh, bodies: readonly AnyBody[]): void {
    if (mesh?.isInstancedMesh !== true) throw invalid('mesh', 'a three.js InstancedMesh', mesh);
    if (!Array.isArray(bodies)) throw invalid('bodies', 'an array of bodies', bodies);
    const room = mesh.instanceMatrix.count;
    if (bodies.length > room) throw invalid('the number of bodies', `at most the mesh's ${room}`, bodies.length);
    const followed = Array.from(bodies, (body) => checkBody(body, 'each of the bodies'));
    const earlier = this.#instances.get(mesh)?.kept ?? [];
    const kept = new Float32Array(4 * room);
    mesh.updateWorldMatrix(true, false);
    for (let index = 0; index < room; index++) {
      mesh.getMatrixAt(index, matrix);
      // An instance that was hidden with its body has lost its scale.
      if (matrix.equals(HIDDEN) && earlier.length > 0) {
        kept.set(earlier.slice(4 * index, 4 * index + 4), 4 * index);
        continue;
      }
      scale.setFromMatrixScale(matrix.premultiply(mesh.matrixWorld));
      kept.set([matrix.determinant() < 0 ? -scale.x : scale.x, scale.y, scale.z, matrix.elements[14]], 4 * index);
    }
    this.detach(mesh);
    mesh.count = followed.length;
    mesh.instanceMatrix.setUsage(DynamicDrawUsage);
    this.#instances.set(mesh, { mesh, bodies: followed, kept });
  }

  /** Leaves an object or an instanced mesh where it is. Returns whether it was attached. */
  detach(object: Object3D): boolean {
    if (this.#links.get(object)?.isHidden) object.visible = true;
    return this.#links.delete(object) || this.#instances.delete(object);
  }

  /** Call it in each frame, after `world.advance`. What follows a removed body is hidden. */
  update(): void {
    this.#updates++;
    this.#links.forEach(this.#place, this);
    this.#instances.forEach(placeInstances);
  }

  #place(link: Link): void {
    if (link.placedIn === this.#updates) return;
    link.placedIn = this.#updates;
    const { object, body } = link;
    if (body.isRemoved() !== link.isHidden && (link.isHidden || object.visible)) {
      object.visible = link.isHidden;
      link.isHidden = !link.isHidden;
    }
    if (body.isRemoved()) return;
    for (let ancestor = object.parent; ancestor; ancestor = ancestor.parent) {
      const above = this.#links.get(ancestor);
      if (above) this.#place(above);
    }
    if (!object.matrixAutoUpdate) object.matrix.decompose(object.position, object.quaternion, object.scale);
    if (body.world.dimension === 2) object.getWorldPosition(position);
    readPose(body);
    object.position.copy(object.parent ? object.parent.worldToLocal(position) : position);
    orientation.read(object.parent).toLocal(rotation, object.quaternion);
    if (!object.matrixAutoUpdate) object.updateMatrix();
  }
}
