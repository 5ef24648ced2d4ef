// The mouse or a finger: drags a body if there is one under it, and else the camera.
import { type Ray, Raycaster, Vector2, Vector3 } from 'three';
import type { Hand } from './hand.js';
import type { OrbitCamera } from './orbit-camera.js';

/** rad for a drag of the picture's height. */
const TURN = 3.5;

export class Pointer {
  private readonly camera: OrbitCamera;
  private readonly hand: () => Hand | undefined;
  private readonly place = new Vector2();
  private mode: 'hold' | 'turn' | 'pan' | null = null;

  constructor(canvas: HTMLCanvasElement, camera: OrbitCamera, hand: () => Hand | undefined) {
    this.camera = camera;
    this.hand = hand;
    const locate = ({ offsetX, offsetY }: PointerEvent): Vector2 =>
      this.place.set((2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight);

    canvas.addEventListener('pointerdown', (event: PointerEvent): void => {
      if (!event.isPrimary) return;
      locate(event);
      canvas.setPointerCapture(event.pointerId);
      if (event.button !== 0) this.mode = 'pan';
      else this.mode = hand()?.grab(this.ray(), camera.getWorldDirection(new Vector3())) ? 'hold' : 'turn';
    });
    canvas.addEventListener('pointermove', (event: PointerEvent): void => {
      if (!event.isPrimary) return;
      const { x, y } = this.place.clone().sub(locate(event));
      const [right, down] = [(-x * camera.aspect) / 2, y / 2];
      if (this.mode === 'turn') camera.turn(TURN * right, TURN * down);
      if (this.mode === 'pan') camera.pan(right, down);
      canvas.style.cursor = this.mode ? 'grabbing' : hand()?.pick(this.ray()) ? 'grab' : '';
    });
    canvas.addEventListener('lostpointercapture', (): void => {
      if (this.mode === 'hold') hand()?.release();
      this.mode = null;
    });
    canvas.addEventListener('wheel', ({ deltaY }: WheelEvent): void => camera.dolly(Math.exp(deltaY / 1000)), {
      passive: true,
    });
    canvas.addEventListener('contextmenu', (event: Event): void => event.preventDefault());
  }

  /** From the camera through the pointer. */
  ray(): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(this.place, this.camera);
    return caster.ray;
  }

  /** Call it in each frame, since the camera may move under a pointer that is still. */
  update(): void {
    if (this.mode === 'hold') this.hand()?.drag(this.ray());
  }
}
