// A file's meshes and materials, through three.js's loader. Dunlin itself reads only the physics.
import { type Light, LoadingManager, type Mesh, type MeshStandardMaterial, type Object3D } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { shaded } from '../../look/figures.js';

export interface Appearance {
  readonly root: Object3D;
  /** By their index in the file. */
  readonly nodes: readonly Object3D[];
  /** The textures that were not among the files. */
  readonly missing: readonly string[];
}

/** The stage has nothing for a metal to reflect, so a pure one would be black. */
const MOST_METALNESS = 0.3;
/** One white pixel, which stands in for a missing texture. */
const BLANK = 'data:image/gif;base64,R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=';

function baseName(path: string): string {
  return (path.split(/[/\\]/).at(-1) as string).normalize().toLowerCase();
}

function adapt(object: Object3D): void {
  if ((object as Light).isLight) object.layers.disableAll();
  if (!(object as Mesh).isMesh) return;
  const material = (shaded(object) as Mesh).material as MeshStandardMaterial;
  material.metalness = Math.min(material.metalness, MOST_METALNESS);
}

/** All that the scene refers to must be among `files`, so a file cannot make the page call out. */
export async function readAppearance(scene: File, files: readonly File[]): Promise<Appearance> {
  const addresses = new Map(files.map((file) => [baseName(file.name), URL.createObjectURL(file)]));
  const missing = new Set<string>();
  const manager = new LoadingManager().setURLModifier((url: string): string => {
    if (/^(data|blob):/.test(url)) return url;
    const decoded = url.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
    const address = addresses.get(baseName(url)) ?? addresses.get(baseName(decoded));
    if (!address) missing.add(baseName(decoded));
    return address ?? BLANK;
  });
  try {
    const loader = new GLTFLoader(manager).setMeshoptDecoder(MeshoptDecoder);
    const { scene: root, parser } = await loader.parseAsync(await scene.arrayBuffer(), '');
    root.traverse(adapt);
    return { root, nodes: await parser.getDependencies('node'), missing: [...missing] };
  } finally {
    for (const address of addresses.values()) URL.revokeObjectURL(address);
  }
}
