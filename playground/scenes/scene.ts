import type { AnyWorld } from 'dunlin/3d';
import type GUI from 'lil-gui';
import type { Vector3 } from 'three';
import type { Figures } from '../look/figures.js';
import type { Input } from '../shell/input.js';
import type { OrbitCamera, Viewpoint } from '../shell/orbit-camera.js';

/** What a scene may use of the page. */
export interface Page {
  readonly input: Input;
  readonly camera: OrbitCamera;
  /** The scene's panel of live settings. */
  readonly settings: GUI;
}

/** A key, the same on a gamepad, and what it does. */
export type Hint = readonly [key: string, button: string | null, meaning: string];

export type Facts = Record<string, string>;

/** Whom the camera follows. */
export interface Subject {
  position(): Vector3;
  up(): Vector3;
}

export interface Scene {
  readonly world: AnyWorld;
  readonly figures: Figures;
  readonly viewpoint: Viewpoint;
  readonly subject?: Subject;
  readonly sky?: number;
  readonly hints?: readonly Hint[];
  /** In place of `world.advance`. */
  advance?(seconds: number): void;
  /** Runs before each picture, once the figures are on their bodies. */
  draw?(): void;
  facts?(): Facts;
}

export interface SceneEntry {
  readonly title: string;
  readonly about: string;
  build(page: Page): Scene;
}
