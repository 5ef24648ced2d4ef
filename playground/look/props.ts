// Things that are only for the eye.
import {
  BoxGeometry,
  BufferGeometry,
  CanvasTexture,
  Group,
  Mesh,
  MeshBasicMaterial,
  Points,
  PointsMaterial,
  Shape,
  ShapeGeometry,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector2,
  Vector3,
} from 'three';
import { shaded } from './figures.js';
import { ground, matte } from './materials.js';
import { COLORS } from './palette.js';

const FONT = '600 44px Inter, system-ui, sans-serif';
/** m */
const SIGN_HEIGHT = 0.5;

/** Words that hang in the air and face the camera. */
export function sign(text: string, [x, y, z = 0]: readonly number[]): Sprite {
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.font = FONT;
  canvas.width = pen.measureText(text).width + 56;
  canvas.height = 80;
  pen.fillStyle = '#2f3b44';
  pen.roundRect(0, 0, canvas.width, canvas.height, 40);
  pen.fill();
  Object.assign(pen, { font: FONT, fillStyle: '#f7f3ea', textAlign: 'center', textBaseline: 'middle' });
  pen.fillText(text, canvas.width / 2, canvas.height / 2 + 2);
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const sprite = new Sprite(new SpriteMaterial({ map, opacity: 0.8, depthWrite: false }));
  sprite.scale.set((SIGN_HEIGHT * canvas.width) / canvas.height, SIGN_HEIGHT, 1);
  sprite.position.set(x, y, z);
  return sprite;
}

/** Rails and rungs that stand at `foot` and face along `normal`. */
export function ladder([x, y, z = 0]: readonly number[], height: number, normal: readonly number[]): Group {
  const wood = matte(COLORS.honey);
  const bar = (width: number, length: number, across: number, up: number): Mesh =>
    shaded(new Mesh(new BoxGeometry(width, length, 0.1).translate(across, up, 0.05), wood));
  const group = new Group().add(...[-0.4, 0.4].map((across) => bar(0.08, height, across, height / 2)));
  for (let up = 0.3; up < height; up += 0.35) group.add(bar(0.8, 0.06, 0, up));
  group.position.set(x, y, z);
  group.rotation.y = Math.atan2(normal[0], normal[2]);
  return group;
}

/** Ranges of hills behind a 2D scene, each paler than the last. */
export function hills(): Group {
  const ranges = [0xbfd3c4, 0xcbdbd6, 0xd5e1e3].map((color, range) => {
    const ridge = Array.from({ length: 160 }, (_, index) => {
      const x = 2 * index - 130;
      return new Vector2(x, 2.5 * range - 1 + 2 * Math.sin(x / 7 + 2 * range) + Math.sin(x / 3.1 + range));
    });
    const outline = new Shape([...ridge, new Vector2(190, -60), new Vector2(-130, -60)]);
    return new Mesh(
      new ShapeGeometry(outline).translate(0, 0, -12 * (range + 1)),
      new MeshBasicMaterial({ color, fog: false }),
    );
  });
  return new Group().add(...ranges);
}

export function stars(): Points {
  const places = Array.from({ length: 1500 }, () => new Vector3().randomDirection().multiplyScalar(150));
  const material = new PointsMaterial({ color: COLORS.stone, size: 1.5, sizeAttenuation: false, fog: false });
  return new Points(new BufferGeometry().setFromPoints(places), material);
}

/** Grass on those edges of an anticlockwise 2D outline that face up. */
export function turf(outline: readonly number[], depth: number): Group {
  const [grass, group] = [ground(COLORS.sage), new Group()];
  for (let at = 2; at < outline.length; at += 2) {
    const [from, to] = [at, at - 2].map((offset) => new Vector2().fromArray(outline, offset));
    if (to.x <= from.x) continue;
    const strip = new BoxGeometry(from.distanceTo(to) + 0.04, 0.3, depth + 0.1).translate(0, -0.14, 0);
    strip.rotateZ(to.clone().sub(from).angle()).translate((from.x + to.x) / 2, (from.y + to.y) / 2, 0);
    group.add(shaded(new Mesh(strip, grass)));
  }
  return group;
}
