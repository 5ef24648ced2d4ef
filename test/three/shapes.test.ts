import { Ball, type Compound, World } from 'dunlin/3d';
import { poseFromObject, shapeFromGeometry, shapeFromObject } from 'dunlin/three';
import * as THREE from 'three';
import { Line2 } from 'three/addons/lines/Line2.js';
import { describe, expect, test } from 'vitest';

const meshOf = (geometry) => new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ side: THREE.DoubleSide }));
const close = (vector, expected, digits = 5) =>
  expect(vector.toArray()).toEqual(expected.map((value) => expect.closeTo(value, digits)));

describe('shapeFromGeometry', () => {
  test.each([
    [new THREE.BoxGeometry(2, 4, 6, 2, 2, 2), 'cuboid', [1, 2, 3]],
    [new THREE.SphereGeometry(2), 'ball', [2, 2, 2]],
    [new THREE.IcosahedronGeometry(2, 3), 'ball', [2, 2, 2]],
    [new THREE.CapsuleGeometry(0.5, 2, 8, 16), 'capsule', [0.5, 1.5, 0.5]],
    [new THREE.CylinderGeometry(1, 1, 3), 'cylinder', [1, 1.5, 1]],
    [new THREE.ConeGeometry(1, 3), 'cone', [1, 1.5, 1]],
    [new THREE.CapsuleGeometry(1, 1), 'capsule', [1, 1.5, 1]],
  ])('knows a primitive: $1', (geometry, kind, max) => {
    const shape = shapeFromGeometry(geometry);
    expect(shape.kind).toBe(kind);
    close(shape.aabb({}).max, max);
  });

  test.each([
    ['moved', new THREE.BoxGeometry().translate(0, 0.5, 0)],
    ['shrunk', new THREE.SphereGeometry().scale(0.99, 0.99, 0.99)],
    ['turned', new THREE.CylinderGeometry(1, 1, 3).rotateX(Math.PI / 2)],
    ['open', new THREE.CylinderGeometry(1, 1, 1, 32, 1, true)],
    ['holed', new THREE.SphereGeometry(1, 32, 16, 0, 2 * Math.PI, 0, 3)],
    ['tapered', new THREE.CylinderGeometry(0.5, 1, 1)],
    ['hexagonal', new THREE.CylinderGeometry(1, 1, 1, 6)],
    ['faceted', new THREE.IcosahedronGeometry()],
    ['flat', new THREE.BoxGeometry(1, 0, 1)],
  ])('keeps the triangles of a %s solid', (_, geometry) => {
    expect(shapeFromGeometry(geometry).kind).toBe('triMesh');
  });

  test('fits a hull, a box or a ball around a geometry that is off its origin', () => {
    const geometry = new THREE.OctahedronGeometry(1).translate(5, 0, 0);
    const volumes = { triMesh: 4 / 3, convexHull: 4 / 3, cuboid: 8, ball: (4 * Math.PI) / 3 };
    for (const [fit, volume] of Object.entries(volumes)) {
      const { mass, centerOfMass } = shapeFromGeometry(geometry, { fit }).massProperties(1);
      expect(mass).toBeCloseTo(volume, 5);
      close(centerOfMass, [5, 0, 0]);
    }
  });

  test('reads interleaved, normalised vertices within the draw range', () => {
    const rows = [0, 0, 0, 9, 127, 0, 0, 9, 0, 127, 0, 9, 0, 0, -127, 9];
    const buffer = new THREE.InterleavedBuffer(new Int8Array(rows), 4);
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.InterleavedBufferAttribute(buffer, 3, 0, true))
      .setIndex([0, 1, 3, 0, 1, 2]);
    geometry.setDrawRange(3, Infinity);
    const { min, max } = shapeFromGeometry(geometry, { fit: 'convexHull' }).aabb({});
    close(min, [0, 0, 0]);
    close(max, [1, 1, 0]);
  });

  test('names bad input', () => {
    expect(() => shapeFromGeometry(meshOf(new THREE.BoxGeometry()))).toThrow(/geometry must be/);
    expect(() => shapeFromGeometry(new THREE.BufferGeometry())).toThrow(/no triangles/);
    expect(() => shapeFromGeometry(new THREE.BoxGeometry(), { fit: 'hull' })).toThrow(/fit must be one of/);
    expect(() => shapeFromGeometry(new THREE.BoxGeometry().setIndex([0, 1, 99]))).toThrow(/index 2 is 99/);
    expect(() => shapeFromObject(new THREE.Group())).toThrow(/no meshes/);
    expect(() => shapeFromObject(new Ball(1))).toThrow(/object must be/);
  });
});

describe('shapeFromObject', () => {
  test("agrees with three.js's ray caster through scales, mirrors, shears and instances", () => {
    THREE.MathUtils.seededRandom(7);
    const between = (low, high) => low + (high - low) * THREE.MathUtils.seededRandom();
    const vector = (size) => new THREE.Vector3(between(-size, size), between(-size, size), between(-size, size));
    const scatter = (object) => {
      object.position.copy(vector(2));
      object.rotation.setFromVector3(vector(3));
      object.scale.fromArray([0, 1, 2].map(() => between(0.5, 2) * Math.sign(between(-0.3, 1))));
      return object;
    };
    let hits = 0;
    for (let trial = 0; trial < 30; trial++) {
      const crates = new THREE.InstancedMesh(new THREE.BoxGeometry(), meshOf().material, 2);
      for (const index of [0, 1]) {
        const place = scatter(new THREE.Object3D());
        place.updateMatrix();
        crates.setMatrixAt(index, place.matrix);
      }
      const object = scatter(meshOf(new THREE.BoxGeometry(1, 2, 3)));
      if (trial % 3) object.add(scatter(meshOf(new THREE.TorusGeometry(1, 0.4, 5, 7))).add(scatter(crates)));
      scatter(new THREE.Group()).add(object);
      const [shape, pose] = [shapeFromObject(object, { merge: trial % 5 === 0 }), poseFromObject(object)];
      for (let ray = 0; ray < 10; ray++) {
        const direction = vector(1).normalize();
        const origin = vector(2).add(pose.position).addScaledVector(direction, -100);
        const [expected] = new THREE.Raycaster(origin, direction).intersectObject(object);
        expect(shape.castRay(pose, origin, direction)?.distance ?? -1).toBeCloseTo(expected?.distance ?? -1, 3);
        if (expected) hits++;
      }
    }
    expect(hits).toBeGreaterThan(100);
  });

  test('keeps a scaled, turned mesh a primitive, which rests at its drawn size', () => {
    const mesh = meshOf(new THREE.SphereGeometry(0.5));
    mesh.scale.setScalar(3);
    mesh.position.set(1, 4, 2);
    mesh.rotation.set(1, 2, 3);
    const shape = shapeFromObject(mesh);
    expect(shape.kind).toBe('ball');
    const world = new World();
    const floor = meshOf(new THREE.PlaneGeometry(20, 20));
    floor.rotation.x = -Math.PI / 2;
    world.addBody({ type: 'static', ...poseFromObject(floor), colliders: [shapeFromObject(floor)] });
    const body = world.addBody({ ...poseFromObject(mesh), colliders: [shape] });
    for (let step = 0; step < 120; step++) world.step();
    close(body.position(), [1, 1.5, 2], 1);
  });

  test('shares a shape among instances, and skips hidden instances and filtered meshes', () => {
    const rocks = new THREE.InstancedMesh(new THREE.DodecahedronGeometry(), undefined, 3);
    rocks.setMatrixAt(1, new THREE.Matrix4().makeRotationY(1).setPosition(4, 0, 0));
    rocks.setMatrixAt(2, new THREE.Matrix4().makeScale(0, 0, 0));
    const grass = Object.assign(meshOf(new THREE.PlaneGeometry()), { name: 'grass' });
    const options = { fit: 'convexHull', filter: (mesh) => mesh.name !== 'grass' };
    const { parts } = shapeFromObject(new THREE.Group().add(rocks, grass), options) as Compound;
    expect(parts.map(({ position }) => position.x)).toEqual([0, 4]);
    expect(parts[0].shape).toBe(parts[1].shape);
  });

  test('skips wide lines, and refuses a batched mesh rather than misplace its parts', () => {
    const group = new THREE.Group().add(meshOf(new THREE.BoxGeometry()), new Line2());
    close(shapeFromObject(group).aabb({}).max, [0.5, 0.5, 0.5]);
    group.add(new THREE.BatchedMesh(1, 24, 36));
    expect(() => shapeFromObject(group)).toThrow('BatchedMesh');
    close(shapeFromObject(group, { filter: (mesh) => !mesh.isBatchedMesh }).aabb({}).max, [0.5, 0.5, 0.5]);
  });

  test('follows morph targets and bones', () => {
    const geometry = new THREE.BoxGeometry();
    geometry.morphAttributes.position = [new THREE.BoxGeometry(3, 1, 1).attributes.position];
    const ones = Array.from({ length: 24 * 4 }, (_, index) => (index % 4 === 0 ? 1 : 0));
    geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(24 * 4, 4));
    geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(ones, 4));
    const [mesh, bone] = [new THREE.SkinnedMesh(geometry), new THREE.Bone()];
    mesh.add(bone).bind(new THREE.Skeleton([bone]));
    mesh.morphTargetInfluences[0] = 0.5;
    mesh.position.z = 9;
    bone.position.y = 2;
    close(shapeFromObject(mesh).aabb({}).max, [1, 2.5, 0.5]);
  });
});
