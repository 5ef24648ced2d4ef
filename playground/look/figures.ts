// Draws bodies from their colliders.
import type * as Flat from 'dunlin/2d';
import type * as Solid from 'dunlin/3d';
import type { AnyBody, AnyCollider } from 'dunlin/3d';
import { BodySync, geometryFromShape } from 'dunlin/three';
import { type BufferGeometry, Color, Group, InstancedMesh, type Material, Mesh, type Object3D } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import { toVector3 } from '../dimensions.js';
import { glass, ground, matte } from './materials.js';
import { COLORS, type Look, mixedColor } from './palette.js';

type Shape = Flat.Shape | Solid.Shape;

/** m. A slight bevel shows where one box ends and the next begins. */
const BEVEL = 0.04;

export function shaded<T extends Object3D>(object: T): T {
  object.castShadow = object.receiveShadow = true;
  return object;
}

function lookOf(thing: AnyBody | AnyCollider): Look {
  return (thing.userData() ?? {}) as Look;
}

function geometryOf(shape: Shape, depth: number = 1): BufferGeometry {
  if (shape.kind !== 'cuboid') return geometryFromShape(shape, { depth, planeSize: 1000 });
  const { x, y, z = depth / 2 } = (shape as Solid.Cuboid).halfExtents;
  return new RoundedBoxGeometry(2 * x, 2 * y, 2 * z, 1, Math.min(BEVEL, x / 4, y / 4, z / 4));
}

/** Whether an instance of its one shape can stand for it. */
function isPlain(body: AnyBody): boolean {
  const [collider, ...others] = body.colliders();
  if (!collider || others.length > 0 || body.type() !== 'dynamic' || lookOf(body).finish || collider.sensor())
    return false;
  const { position, quaternion } = placed(new Group(), collider);
  return position.lengthSq() === 0 && quaternion.w === 1;
}

function placed<T extends Object3D>(object: T, collider: AnyCollider): T {
  const rotation = collider.rotation();
  toVector3(collider.position(), object.position);
  if (typeof rotation === 'number') object.rotation.z = rotation;
  else object.quaternion.fromArray(rotation.toArray());
  return object;
}

/** A scene's visible things. */
export class Figures extends Group {
  readonly sync: BodySync = new BodySync();
  private readonly singles = new Map<AnyBody, Group>();
  private drawn = 0;

  /** Bodies that share a shape are drawn in one call. */
  draw(bodies: readonly AnyBody[]): this {
    const crowds = new Map<Shape, AnyBody[]>();
    for (const body of bodies) {
      if (lookOf(body).finish === 'none') continue;
      if (isPlain(body)) {
        const shape = body.colliders()[0].shape();
        if (!crowds.get(shape)?.push(body)) crowds.set(shape, [body]);
      } else this.follow(this.figureOf(body), body);
    }
    for (const [shape, crowd] of crowds) this.drawCrowd(shape, crowd);
    return this;
  }

  /** Adds an object of the scene's own making, and keeps it on a body. */
  follow(object: Object3D, body: AnyBody): void {
    this.add(object);
    this.sync.attach(object, body);
  }

  /** Puts everything on its body, and hides what is switched off. */
  update(): void {
    this.sync.update();
    for (const [body, figure] of this.singles) figure.visible = !body.isRemoved() && body.enabled();
  }

  private colorOf(body: AnyBody): number {
    return lookOf(body).color ?? (body.type() === 'static' ? COLORS.sand : mixedColor(this.drawn++));
  }

  private drawCrowd(shape: Shape, bodies: AnyBody[]): void {
    const mesh = shaded(new InstancedMesh(geometryOf(shape, lookOf(bodies[0]).depth), matte(0xffffff), bodies.length));
    for (const [index, body] of bodies.entries()) mesh.setColorAt(index, new Color(this.colorOf(body)));
    mesh.frustumCulled = false;
    this.add(mesh);
    this.sync.attachInstances(mesh, bodies);
  }

  private figureOf(body: AnyBody): Group {
    const { finish, depth } = lookOf(body);
    const bodyColor = this.colorOf(body);
    const figure = new Group();
    this.singles.set(body, figure);
    for (const collider of body.colliders()) {
      const { color = bodyColor } = lookOf(collider);
      const isClear = finish ? finish === 'glass' : collider.sensor();
      const material: Material = isClear ? glass(color) : body.type() === 'static' ? ground(color) : matte(color);
      const mesh = placed(new Mesh(geometryOf(collider.shape(), depth), material), collider);
      figure.add(isClear ? mesh : shaded(mesh));
    }
    return figure;
  }
}
