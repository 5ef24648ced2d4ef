// Marks that show through everything.

import type { Vector3Like } from 'three';
import { ConeGeometry, CylinderGeometry, Group, Mesh, MeshBasicMaterial, SphereGeometry, Vector3 } from 'three';

const UP = new Vector3(0, 1, 0);
const HEAD = 0.2;

function ink(color: number): MeshBasicMaterial {
  return new MeshBasicMaterial({ color, depthTest: false, transparent: true });
}

export class Dot extends Mesh {
  constructor(color: number) {
    super(new SphereGeometry(0.06), ink(color));
    this.renderOrder = 1;
  }

  showAt(point: Vector3Like | undefined): void {
    this.visible = point !== undefined;
    if (point) this.position.copy(point);
  }
}

export class Arrow extends Group {
  private readonly shaft: Mesh;
  private readonly head: Mesh;

  constructor(color: number) {
    super();
    this.shaft = new Mesh(new CylinderGeometry(0.016, 0.016, 1, 8).translate(0, 0.5, 0), ink(color));
    this.head = new Mesh(new ConeGeometry(0.06, HEAD, 12).translate(0, -HEAD / 2, 0), ink(color));
    this.add(this.shaft, this.head);
    this.renderOrder = 1;
  }

  showBetween(from: Vector3Like | undefined, to: Vector3Like | undefined): void {
    const span = from && to ? new Vector3().subVectors(to, from) : new Vector3();
    const length = span.length();
    this.visible = length > 0;
    if (!from || length === 0) return;
    this.position.copy(from);
    this.quaternion.setFromUnitVectors(UP, span.normalize());
    this.head.position.y = length;
    this.head.scale.setScalar(Math.min(length / HEAD, 1));
    this.shaft.scale.y = Math.max(length - HEAD, 1e-6);
  }
}
