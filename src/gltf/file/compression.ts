// Compressed meshes. Each decoder is loaded when a collider first needs it.
import type * as Core from '@gltf-transform/core';
import type * as Extensions from '@gltf-transform/extensions';
import { inNode } from '../../assets/platform.js';
import { DunlinError } from '../../errors/index.js';
import { malformed } from '../errors.js';
import { Budget, checkLimit, FILE_BYTES, MESH_ELEMENTS } from '../limits.js';
import type { Field } from './field.js';
import type { GltfFile } from './gltf-file.js';
import { importInNode } from './node.js';

export const DRACO = 'KHR_draco_mesh_compression';
const MESHOPT = ['EXT_meshopt_compression', 'KHR_meshopt_compression'];

/** The meshopt extension of a buffer or buffer view. */
export function meshoptOf(owner: Field): Field | undefined {
  return MESHOPT.map((name) => owner.extension(name)).find((extension) => extension.exists);
}

/** glTF Transform and Draco's decoder both import `node:fs`, so neither may reach a bundle for the browser. */
async function dracoReader(): Promise<Core.PlatformIO> {
  const [core, extensions, draco] = await Promise.all([
    importInNode<typeof Core>('@gltf-transform/core'),
    importInNode<typeof Extensions>('@gltf-transform/extensions'),
    importInNode<{ default: { createDecoderModule(): Promise<unknown> } }>('draco3dgltf'),
  ]);
  return new core.NodeIO()
    .setLogger(new core.Logger(core.Logger.Verbosity.SILENT))
    .registerExtensions([extensions.KHRDracoMeshCompression])
    .registerDependencies({ 'draco3d.decoder': await draco.default.createDecoderModule() });
}

export class Decompressor {
  private readonly file: GltfFile;
  private readonly views = new Map<string, Uint8Array>();
  private readonly budget = new Budget(FILE_BYTES);
  private reader: Core.PlatformIO | undefined;

  constructor(file: GltfFile) {
    this.file = file;
  }

  /** The bytes of the buffer view that has this meshopt extension. */
  async meshopt(extension: Field): Promise<Uint8Array> {
    const known = this.views.get(extension.path);
    if (known) return known;
    const count = extension.get('count').integer();
    const stride = extension.get('byteStride').integer();
    const mode = extension.get('mode').choice(['ATTRIBUTES', 'TRIANGLES', 'INDICES']);
    const filter = extension.get('filter').choice(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR'], 'NONE');
    const fits = mode === 'ATTRIBUTES' ? stride > 0 && stride <= 256 && stride % 4 === 0 : stride === 2 || stride === 4;
    if (!fits) throw extension.get('byteStride').mustBe(`a stride that ${mode} allows`);
    if (mode === 'TRIANGLES' && count % 3 !== 0) throw extension.get('count').mustBe('a multiple of 3');
    this.budget.spend(count * stride);
    const compressed = await this.file.slice(extension);

    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    const bytes = new Uint8Array(count * stride);
    try {
      MeshoptDecoder.decodeGltfBuffer(bytes, count, stride, compressed, mode, filter);
    } catch {
      throw malformed(`${extension.path} cannot be decompressed`);
    }
    this.views.set(extension.path, bytes);
    return bytes;
  }

  /** The numbers of `accessor`, which `use` names as the `indices` or an attribute of a primitive with this extension. */
  async draco(extension: Field, use: Field, accessor: Field): Promise<Float64Array> {
    if (!inNode()) {
      const message = `${extension.path}: Draco meshes become colliders in Node only; export without Draco, or with meshopt`;
      throw new DunlinError('UNSUPPORTED', message);
    }
    const bytes = await this.file.slice(this.file.entry('bufferViews', extension.get('bufferView')));
    this.budget.spend(bytes.length);
    const isIndices = use.key === 'indices';
    const attributes = isIndices ? {} : { _VALUES: extension.get('attributes').get(String(use.key)).integer() };
    const { type, componentType } = accessor.value as Core.GLTF.IAccessor;
    // A document of this one accessor, so that glTF Transform sees only what has been checked.
    const json: Core.GLTF.IGLTF = {
      asset: { version: '2.0' },
      extensionsUsed: [DRACO],
      buffers: [{ uri: 'mesh', byteLength: bytes.length }],
      bufferViews: [{ buffer: 0, byteLength: bytes.length }],
      accessors: [{ type, componentType, count: 0 }],
      meshes: [
        {
          primitives: [
            {
              ...(isIndices ? { attributes: {}, indices: 0 } : { attributes: { _VALUES: 0 } }),
              extensions: { [DRACO]: { bufferView: 0, attributes } },
            },
          ],
        },
      ],
    };
    this.reader ??= await dracoReader();
    const document = await this.reader.readJSON({ json, resources: { mesh: new Uint8Array(bytes) } }).catch(() => {
      throw malformed(`${extension.path} cannot be decompressed`);
    });
    const values = document.getRoot().listAccessors()[0].getArray() ?? [];
    checkLimit(values.length / 3, MESH_ELEMENTS);
    return Float64Array.from(values);
  }
}
