// The renderer, the sky and the lights.
import {
  Color,
  DirectionalLight,
  Fog,
  HemisphereLight,
  type Material,
  MathUtils,
  type Mesh,
  type Object3D,
  Quaternion,
  Scene,
  type Texture,
  Vector3,
  WebGLRenderer,
} from 'three';
import { COLORS } from '../look/palette.js';
import type { OrbitCamera } from './orbit-camera.js';

const TO_SUN = new Vector3(-0.5, 0.85, 0.55).normalize();
/** The side of the shadow map: about twice the picture's height, within these. */
const SHADOW_PIXELS = [512, 4096] as const;

function disposeAll(root: Object3D): void {
  root.traverse((object: Object3D): void => {
    const { geometry, material = [] } = object as Mesh;
    geometry?.dispose();
    for (const each of [material].flat() as Material[]) {
      for (const value of Object.values(each) as Texture[]) if (value?.isTexture) value.dispose();
      each.dispose();
    }
    object.dispose();
  });
}

export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly fog = new Fog(COLORS.sky);
  private readonly sun = new DirectionalLight(0xfff3e0, 1.6);
  private readonly ambient = new HemisphereLight(0xeef3ff, 0xcfc4b6, 2.1);
  private shown: Object3D | null = null;

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true });
    this.renderer.shadowMap.enabled = true;
    this.sun.castShadow = true;
    const wanted = MathUtils.ceilPowerOfTwo(2 * innerHeight * devicePixelRatio);
    this.sun.shadow.mapSize.setScalar(MathUtils.clamp(wanted, ...SHADOW_PIXELS));
    this.sun.shadow.radius = 2;
    this.scene.fog = this.fog;
    this.scene.add(this.sun, this.sun.target, this.ambient);
  }

  /** Frees what it showed before. */
  show(figures: Object3D, sky: number = COLORS.sky): void {
    if (this.shown) disposeAll(this.shown.removeFromParent());
    this.shown = figures;
    this.scene.add(figures);
    this.scene.background = new Color(sky);
    this.fog.color.set(sky);
  }

  render(camera: OrbitCamera): void {
    this.fit(camera);
    this.light(camera);
    this.fog.near = 1.5 * camera.distance + 15;
    this.fog.far = 4 * camera.distance + 70;
    this.renderer.render(this.scene, camera);
  }

  private fit(camera: OrbitCamera): void {
    const canvas = this.renderer.domElement;
    const density = Math.min(devicePixelRatio, 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.ceil(size * density) || 1);
    if (canvas.width !== width || canvas.height !== height) this.renderer.setSize(width, height, false);
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
  }

  /** Shadows cover what the camera looks at. They move by whole pixels, or their edges would crawl. */
  private light({ target, distance, horizon }: OrbitCamera): void {
    const { shadow } = this.sun;
    const half = Math.min(distance + 16, 3 * distance);
    const pixel = (2 * half) / shadow.mapSize.x;
    const toSun = TO_SUN.clone().applyQuaternion(horizon);
    shadow.camera.up.set(0, 1, 0).applyQuaternion(horizon);
    this.ambient.position.copy(shadow.camera.up);
    const turn = new Quaternion().copy(shadow.camera.quaternion);
    const center = target.clone().applyQuaternion(turn.clone().invert()).divideScalar(pixel).round();
    this.sun.target.position.copy(center.multiplyScalar(pixel).applyQuaternion(turn));
    this.sun.position.copy(this.sun.target.position).addScaledVector(toSun, 2 * half);
    Object.assign(shadow.camera, { left: -half, right: half, bottom: -half, top: half, near: 0, far: 4 * half });
    shadow.camera.updateProjectionMatrix();
    shadow.normalBias = 2.5 * pixel;
  }
}
