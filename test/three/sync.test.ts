import * as Flat from 'dunlin/2d';
import { Ball, Cuboid, World } from 'dunlin/3d';
import { BodySync, poseFromObject, WorldHelper } from 'dunlin/three';
import * as THREE from 'three';
import { describe, expect, test } from 'vitest';

const close = (actual, expected) => expect(actual.toArray()).toEqual(expected.map((value) => expect.closeTo(value, 4)));

function instanceOf(mesh, index) {
  const matrix = new THREE.Matrix4();
  mesh.getMatrixAt(index, matrix);
  return matrix.premultiply(mesh.matrixWorld);
}

/** A body that moves 1 m along x and turns 0.1 rad about z in each step of 0.1 s. */
function drifting() {
  const world = new World({ gravity: [0, 0, 0], timestep: 0.1 });
  const body = world.addBody({ linearVelocity: [10, 0, 0], angularVelocity: [0, 0, 1], colliders: [new Ball(1)] });
  return { world, body, sync: new BodySync() };
}

describe('BodySync', () => {
  test('draws an object and an instance between the last two steps, at their own scale', () => {
    const { world, body, sync } = drifting();
    const [object, mesh] = [new THREE.Object3D(), new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 5)];
    object.scale.set(2, 3, 4);
    mesh.position.y = 7;
    mesh.setMatrixAt(0, new THREE.Matrix4().makeScale(2, 3, 4));
    sync.attach(object, body);
    sync.attachInstances(mesh, [body]);
    world.advance(0.225);
    sync.update();
    object.updateMatrixWorld();
    const expected = new THREE.Matrix4().makeRotationZ(0.125).scale(object.scale).setPosition(1.25, 0, 0).elements;
    close(object.matrixWorld, expected);
    close(instanceOf(mesh, 0), expected);
    expect(mesh.count).toBe(1);
  });

  test('instances can be picked where they are now', () => {
    const { world, body, sync } = drifting();
    const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 1);
    const caster = new THREE.Raycaster(new THREE.Vector3(10, 0.1, 5), new THREE.Vector3(0, 0, -1));
    sync.attachInstances(mesh, [body]);
    expect(caster.intersectObject(mesh)).toEqual([]);
    world.step(1);
    sync.update();
    expect(caster.intersectObject(mesh)[0].distance).toBeCloseTo(4.5);
  });

  test.each([true, false])('an object moves rigidly below a mirrored parent (matrixAutoUpdate: %s)', (isAutomatic) => {
    const { world, sync } = drifting();
    const [parent, object] = [new THREE.Group(), new THREE.Object3D()];
    parent.add(object).scale.set(2, -2, 2);
    parent.rotation.set(1, 2, 3);
    object.position.set(1, 2, 3);
    object.rotation.set(0.3, 0.2, 0.1);
    object.scale.set(1, 1, -3);
    parent.updateMatrixWorld();
    object.matrixAutoUpdate = isAutomatic;
    const before = object.matrixWorld.clone();
    const body = world.addBody({ ...poseFromObject(object), angularVelocity: [0, 1, 0], type: 'kinematic' });
    sync.attach(object, body);
    for (let step = 0; step < 5; step++) world.step();
    sync.update();
    parent.updateMatrixWorld();
    const turned = new THREE.Matrix4().makeRotationY(0.5).multiply(before).copyPosition(before);
    close(object.matrixWorld, turned.elements);
  });

  test('a child that was attached before its parent does not lag', () => {
    const { world, body, sync } = drifting();
    const [parent, child] = [new THREE.Group(), new THREE.Object3D()];
    sync.attach(child, world.addBody({ type: 'static', position: [0, 5, 0] }));
    sync.attach(parent.add(child), body);
    world.step();
    sync.update();
    close(child.getWorldPosition(new THREE.Vector3()), [0, 5, 0]);
  });

  test('hides what follows a removed body, until it is detached or given another', () => {
    const { world, body, sync } = drifting();
    const [object, mesh] = [new THREE.Object3D(), new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 1)];
    sync.attach(object, body);
    sync.attachInstances(mesh, [body]);
    body.remove();
    sync.update();
    expect([object.visible, instanceOf(mesh, 0).getMaxScaleOnAxis()]).toEqual([false, 0]);
    expect([sync.detach(object), sync.detach(object)]).toEqual([true, false]);
    sync.attachInstances(mesh, [world.addBody()]);
    sync.update();
    expect([object.visible, instanceOf(mesh, 0).getMaxScaleOnAxis()]).toEqual([true, 1]);
  });

  test('a rollback shows again what it brings back, but not what the game has hidden', () => {
    const { world, body, sync } = drifting();
    const [object, secret] = [new THREE.Object3D(), Object.assign(new THREE.Object3D(), { visible: false })];
    const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 1);
    for (const each of [object, secret]) sync.attach(each, body);
    sync.attachInstances(mesh, [body]);
    const snapshot = world.snapshot();
    body.remove();
    sync.update();
    world.restore(snapshot);
    sync.update();
    expect([object.visible, secret.visible, instanceOf(mesh, 0).getMaxScaleOnAxis()]).toEqual([true, false, 1]);
  });

  test('on a 2D body, an object and an instance turn about z and keep their depth', () => {
    const body = new Flat.World().addBody({ position: [1, 2], rotation: 0.5 });
    const [object, mesh] = [new THREE.Object3D(), new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 1)];
    const sync = new BodySync();
    object.position.z = mesh.position.z = -3;
    sync.attach(object, body);
    sync.attachInstances(mesh, [body]);
    sync.update();
    object.updateMatrixWorld();
    const expected = new THREE.Matrix4().makeRotationZ(0.5).setPosition(1, 2, -3).elements;
    close(object.matrixWorld, expected);
    close(instanceOf(mesh, 0), expected);
  });

  test('names bad input', () => {
    const { body, sync } = drifting();
    expect(() => sync.attach(body, new THREE.Object3D())).toThrow(/object must be/);
    expect(() => sync.attach(new THREE.Object3D(), {})).toThrow(/body must be/);
    expect(() => sync.attachInstances(new THREE.Mesh(), [body])).toThrow(/InstancedMesh/);
    const mesh = new THREE.InstancedMesh(undefined, undefined, 1);
    expect(() => sync.attachInstances(mesh, [body, body])).toThrow(/at most the mesh's 1/);
  });
});

describe('WorldHelper', () => {
  test('draws a 2D world at z = 0', () => {
    const world = new Flat.World();
    world.addBody({ position: [5, 0], colliders: [new Flat.Cuboid([1, 2])] });
    const { attributes, drawRange } = new WorldHelper(world).geometry;
    const { min, max } = new THREE.Box3().setFromArray(attributes.position.array.slice(0, 3 * drawRange.count));
    close(min, [4, -2, 0]);
    close(max, [6, 2, 0]);
  });

  test('draws the edges of boxes as they come and go', () => {
    const world = new World();
    const helper = new WorldHelper(world);
    const bodies = [0, 5].map((x) => world.addBody({ position: [x, 0, 0], colliders: [new Cuboid([1, 2, 3])] }));
    helper.update();
    expect(helper.geometry.drawRange.count).toBe(48);
    bodies[0].remove();
    helper.update();
    expect(helper.geometry.drawRange.count).toBe(24);
    const bounds = new THREE.Box3().setFromArray(helper.geometry.attributes.position.array.slice(0, 72));
    close(bounds.min, [4, -2, -3]);
    close(bounds.max, [6, 2, 3]);
    expect(() => new WorldHelper({})).toThrow(/world must be/);
  });
});
