import { Quat, Vec3 } from '../../math/index.js';
import { malformed } from '../errors.js';
import { Accessors, checkIndices, type ElementType, WIDTHS } from '../file/accessors.js';
import { DRACO } from '../file/compression.js';
import type { Field } from '../file/field.js';
import type { GltfFile } from '../file/gltf-file.js';
import { Budget, MESH_ELEMENTS } from '../limits.js';
import type { Triangles } from './description.js';
import type { Hierarchy, SceneNode } from './hierarchy.js';
import { Placement } from './placement.js';
import { applySkin, type Bone, type Influences } from './skin.js';
import { merge, moveVertices, sizeOf, TRIANGLE_LIST, triangulate } from './triangles.js';

const MODES = [0, 1, 2, 3, 4, 5, 6];
const INSTANCING = 'EXT_mesh_gpu_instancing';
/** What a visit to a node, primitive or instance costs in vertices, so that empty ones cannot repeat without end. */
const VISIT = 8;

function place(triangles: Triangles, placement: Placement): Triangles {
  if (placement.isIdentity()) return triangles;
  return moveVertices(triangles, placement.stretch.determinant() < 0, (point) => placement.transformPoint(point));
}

/** Reads meshes as they are drawn at rest: morphed, skinned and instanced. */
export class Meshes {
  private readonly file: GltfFile;
  private readonly hierarchy: Hierarchy;
  private readonly accessors: Accessors;
  private readonly budget = new Budget(MESH_ELEMENTS);
  private readonly known = new Map<string | number, Triangles>();

  constructor(file: GltfFile, hierarchy: Hierarchy) {
    this.file = file;
    this.hierarchy = hierarchy;
    this.accessors = new Accessors(file);
  }

  /** The mesh that `index` points at, with its default morph weights. Each mesh is read once. */
  async mesh(index: Field): Promise<Triangles> {
    const mesh = this.file.entry('meshes', index);
    const triangles = this.known.get(mesh.key) ?? (await this.read(mesh, mesh.get('weights')));
    this.known.set(mesh.key, triangles);
    return triangles;
  }

  /** What `node` draws, in its own space. */
  async ofNode(node: SceneNode): Promise<Triangles> {
    const [index, weights, skin] = ['mesh', 'weights', 'skin'].map((key) => node.field.get(key));
    const mesh = this.file.entry('meshes', index);
    const bones = skin.exists ? await this.readBones(this.file.entry('skins', skin), node) : undefined;
    const own = bones || weights.exists;
    const triangles = await (own ? this.read(mesh, weights.optional ?? mesh.get('weights'), bones) : this.mesh(index));
    const instancing = node.field.extension(INSTANCING);
    if (!instancing.exists) return triangles;
    const instances = await this.readInstances(instancing.get('attributes'), sizeOf(triangles));
    return merge(instances.map((placement) => place(triangles, placement)));
  }

  /**
   * The meshes of `top` and of all below it, in the space of the node `user` that takes them as its geometry.
   * Below `user` they stay where they are drawn. A node in no scene exists for this alone, so its transform counts.
   * Elsewhere in the scene it is a model to copy, and its place does not.
   */
  async ofTree(top: SceneNode, user: SceneNode): Promise<Triangles> {
    const chain: SceneNode[] = [];
    if (user.contains(top)) for (let node = top; node !== user; node = node.parent as SceneNode) chain.push(node);
    else if (!top.inScene) chain.push(top);
    this.budget.spend(VISIT * chain.length);
    const start = chain.reduceRight((above, node) => above.child(node.local), Placement.IDENTITY);
    const pieces: Triangles[] = [];
    const queue = [{ node: top, placement: start }];
    for (const { node, placement } of queue) {
      this.budget.spend(VISIT * node.children.length);
      if (node.field.get('mesh').exists) {
        const triangles = await this.ofNode(node);
        // A lone mesh that stays in place is shared, not copied.
        if (top.children.length > 0 || !placement.isIdentity()) this.budget.spend(sizeOf(triangles));
        pieces.push(place(triangles, placement));
      }
      for (const child of node.children) queue.push({ node: child, placement: placement.child(child.local) });
    }
    return merge(pieces);
  }

  private async read(mesh: Field, weights: Field, bones?: readonly Bone[]): Promise<Triangles> {
    const pieces: Triangles[] = [];
    for (const primitive of mesh.get('primitives').items()) {
      this.budget.spend(VISIT);
      const attributes = primitive.get('attributes');
      if (!attributes.get('POSITION').exists) continue;
      const positions = await this.values(attributes.get('POSITION'), 'VEC3', undefined, primitive);
      const count = positions.length / 3;
      for (const [slot, target] of primitive.get('targets').items().entries()) {
        this.budget.spend(1);
        const weight = weights.at(slot).number(0);
        if (weight === 0 || !target.get('POSITION').exists) continue;
        const offsets = await this.values(target.get('POSITION'), 'VEC3', count);
        for (let at = 0; at < positions.length; at++) positions[at] += weight * offsets[at];
      }
      const piece = { positions, indices: await this.readIndices(primitive, count) };
      pieces.push(bones ? applySkin(piece, bones, await this.readInfluences(primitive, count, bones.length)) : piece);
    }
    return merge(pieces);
  }

  private async readIndices(primitive: Field, vertices: number): Promise<Uint32Array> {
    const mode = primitive.get('mode').choice(MODES, TRIANGLE_LIST);
    const given = primitive.get('indices');
    if (!given.exists)
      return triangulate(
        mode,
        new Uint32Array(vertices).map((_, index) => index),
      );
    const order = await this.values(given, 'SCALAR', undefined, primitive);
    checkIndices(order, vertices, given, 'vertices');
    return triangulate(mode, order);
  }

  private async readInfluences(primitive: Field, vertices: number, bones: number): Promise<Influences[]> {
    const attributes = primitive.get('attributes');
    const sets: Influences[] = [];
    while (attributes.get(`JOINTS_${sets.length}`).exists) {
      const given = attributes.get(`JOINTS_${sets.length}`);
      const joints = await this.values(given, 'VEC4', vertices, primitive);
      checkIndices(joints, bones, given, 'joints in the skin');
      const weights = await this.values(attributes.get(`WEIGHTS_${sets.length}`), 'VEC4', vertices, primitive);
      sets.push({ joints, weights });
    }
    return sets;
  }

  private async readBones(skin: Field, node: SceneNode): Promise<Bone[]> {
    const joints = skin.get('joints').items();
    this.budget.spend(VISIT * joints.length);
    const given = skin.get('inverseBindMatrices');
    const matrices = given.exists ? await this.values(given, 'MAT4') : undefined;
    if (matrices && matrices.length < 16 * joints.length) throw malformed(`${given.path} has too few matrices`);
    return joints.map((joint, slot) => ({
      inverseBind: matrices?.subarray(16 * slot, 16 * slot + 16),
      placement: this.hierarchy.node(joint).placement,
      meshPlacement: node.placement,
    }));
  }

  private async readInstances(attributes: Field, size: number): Promise<Placement[]> {
    const [translation, rotation, scale] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((key) => attributes.get(key));
    const first = translation.optional ?? rotation.optional ?? scale.optional;
    const count = first ? this.accessors.count(first) : 1;
    this.budget.spend(count * (VISIT + size));
    const translations = translation.exists && (await this.values(translation, 'VEC3', count));
    const rotations = rotation.exists && (await this.values(rotation, 'VEC4', count));
    const scales = scale.exists && (await this.values(scale, 'VEC3', count));
    return Array.from({ length: count }, (_, instance) => {
      const turn = rotations ? Quat.fromArray(rotations, 4 * instance) : Quat.IDENTITY;
      if (turn.lengthSquared() === 0) throw malformed(`${rotation.path} holds a quaternion of length 0`);
      return Placement.IDENTITY.child({
        translation: translations ? Vec3.fromArray(translations, 3 * instance) : Vec3.ZERO,
        rotation: turn.normalize(),
        scale: scales ? Vec3.fromArray(scales, 3 * instance) : new Vec3(1, 1, 1),
      });
    });
  }

  /** The accessor at `index`, which must have `count` elements if that is given, and may be compressed in `primitive`. */
  private async values(index: Field, type: ElementType, count?: number, primitive?: Field): Promise<Float64Array> {
    this.budget.spend((this.accessors.count(index) * WIDTHS[type]) / 3);
    const draco = primitive?.extension(DRACO).optional;
    const compressed = index.key === 'indices' || draco?.get('attributes').get(String(index.key)).exists;
    const values = await this.accessors.read(index, type, compressed ? draco : undefined);
    const found = values.length / WIDTHS[type];
    if (count !== undefined && found !== count) throw malformed(`${index.path} has ${found} elements, not ${count}`);
    return values;
  }
}
