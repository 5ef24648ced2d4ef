import { malformed } from '../errors.js';
import type { Field } from '../file/field.js';
import type { GltfFile } from '../file/gltf-file.js';
import type { Geometry, MeshGeometry } from './description.js';
import { type Dialect, shapesOf } from './extensions.js';
import type { Hierarchy, SceneNode } from './hierarchy.js';
import { readImplicit } from './implicit.js';
import { Meshes } from './meshes.js';

const MESH_TYPES = new Map<unknown, 'hull' | 'mesh'>([
  ['convex', 'hull'],
  ['trimesh', 'mesh'],
  ['concave', 'mesh'],
]);

/** The one place that finds the geometry of a collider or trigger, in every revision of the extensions. */
export class Geometries {
  /** Nodes whose meshes a collider has taken. */
  readonly lenders = new Set<SceneNode>();
  private readonly file: GltfFile;
  private readonly hierarchy: Hierarchy;
  private readonly meshes: Meshes;

  constructor(file: GltfFile, hierarchy: Hierarchy) {
    this.file = file;
    this.hierarchy = hierarchy;
    this.meshes = new Meshes(file, hierarchy);
  }

  /** The geometry of `collider`, or `undefined` where it only groups others. */
  async of(collider: Field, dialect: Dialect, node: SceneNode): Promise<Geometry | undefined> {
    // OMI names the shape on the collider itself, as early KHR files do. Godot writes -1 for none.
    const geometry = collider.get('geometry').optional ?? collider;
    const shape = geometry.get('shape');
    if (shape.exists && !(dialect === 'OMI' && shape.value === -1)) return this.listed(shape, dialect);

    const type = geometry.get('convexHull').boolean(false) ? 'hull' : 'mesh';
    if (geometry.get('mesh').exists) return { type, triangles: await this.meshes.mesh(geometry.get('mesh')) };
    if (geometry.get('node').exists) {
      const lender = this.hierarchy.node(geometry.get('node'));
      this.lenders.add(lender);
      return { type, triangles: await this.meshes.ofTree(lender, node) };
    }
    if (dialect === 'OMI' || (collider.key === 'trigger' && collider.get('nodes').exists)) return undefined;
    throw malformed(`${collider.path} must have a geometry with a shape, a mesh or a node`);
  }

  /** The surface that `node` draws. */
  async drawnBy(node: SceneNode): Promise<MeshGeometry> {
    return { type: 'mesh', triangles: await this.meshes.ofNode(node) };
  }

  private async listed(index: Field, dialect: Dialect): Promise<Geometry> {
    const shape = index.lookUp(shapesOf(this.file.root, dialect));
    const name = shape.get('type').string();
    const type = MESH_TYPES.get(name);
    return type
      ? { type, triangles: await this.meshes.mesh(shape.get(name).get('mesh')) }
      : readImplicit(shape, dialect);
  }
}
