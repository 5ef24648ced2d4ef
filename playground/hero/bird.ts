// The hero's looks. A character floats above the ground, which suits a wading bird.
import { type BufferGeometry, ConeGeometry, CylinderGeometry, Group, MathUtils, Mesh, SphereGeometry } from 'three';
import { shaded } from '../look/figures.js';
import { matte } from '../look/materials.js';
import { COLORS } from '../look/palette.js';

/** m below the body's origin. */
const HIP = 0.35;

function piece(geometry: BufferGeometry, color: number, x: number, y: number, z: number): Mesh {
  const mesh = shaded(new Mesh(geometry, matte(color)));
  mesh.position.set(x, y, z);
  return mesh;
}

function oval(x: number, y: number, z: number): BufferGeometry {
  return new SphereGeometry(1, 20, 14).scale(x, y, z);
}

export interface Posture {
  /** m from the origin to the feet. */
  readonly height: number;
  /** rad that the legs swing by. */
  readonly stride: number;
  /** From 0, folded, to 1. */
  readonly spread: number;
  /** rad about y, on top of the body's own turn. */
  readonly yaw: number;
}

/** It faces -Z. */
export class Bird extends Group {
  private readonly turned = new Group();
  private readonly legs: Group[] = [];
  private readonly wings: Mesh[] = [];
  private isPosed = false;

  constructor() {
    super();
    this.add(this.turned);
    this.turned.add(
      piece(oval(0.33, 0.36, 0.42), COLORS.chalk, 0, -0.13, 0.03),
      piece(oval(0.3, 0.27, 0.42).rotateX(0.35), COLORS.clay, 0, 0, 0.11),
      piece(oval(0.23, 0.26, 0.24), COLORS.chalk, 0, 0.35, -0.13),
      piece(oval(0.21, 0.17, 0.23), COLORS.clay, 0, 0.47, -0.1),
      piece(new ConeGeometry(0.045, 0.4, 10).rotateX(-1.75), COLORS.ink, 0, 0.32, -0.52),
      piece(new ConeGeometry(0.17, 0.4, 12).scale(1, 1, 0.45).rotateX(1.35), COLORS.ink, 0, -0.04, 0.6),
    );
    for (const side of [-1, 1]) {
      const wing = piece(oval(0.06, 0.22, 0.34).translate(0, -0.17, 0.05), COLORS.slate, 0.3 * side, 0.1, 0.08);
      const leg = new Group().add(
        piece(new CylinderGeometry(0.025, 0.025, 1, 6).translate(0, -0.5, 0), COLORS.ink, 0, 0, 0),
        piece(oval(0.07, 0.025, 0.13), COLORS.ink, 0, 0, -0.06),
      );
      leg.position.set(0.13 * side, -HIP, 0.03);
      this.wings.push(wing);
      this.legs.push(leg);
      this.turned.add(wing, leg, piece(oval(0.035, 0.035, 0.035), COLORS.ink, 0.17 * side, 0.41, -0.27));
    }
  }

  pose({ height, stride, spread, yaw }: Posture): void {
    this.turned.rotation.y = this.isPosed ? MathUtils.lerp(this.turned.rotation.y, yaw, 0.35) : yaw;
    this.isPosed = true;
    for (const [index, side] of [-1, 1].entries()) {
      const [shin, foot] = this.legs[index].children;
      shin.scale.y = height - HIP;
      foot.position.y = HIP - height + 0.02;
      this.legs[index].rotation.x = side * stride;
      this.wings[index].rotation.z = MathUtils.lerp(this.wings[index].rotation.z, 1.7 * side * spread, 0.5);
    }
  }
}
