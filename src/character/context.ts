import { Quat, Vec3 } from '../math/index.js';
import type { BodyOf } from '../world/bodies/body.js';
import type { WorldDimension } from '../world/dimension.js';
import { Motor } from './driving/motor.js';
import { Sensor, type StandingRule } from './sensing/sensor.js';

/** What a basis or an action knows in one step. They change nothing here but the motor. */
export class CharacterContext {
  readonly body: BodyOf<WorldDimension>;
  readonly dimension: 2 | 3;
  readonly lengthUnit: number;
  /** The length of the step. */
  seconds: number;
  /** Of the body, at the start of the step. */
  readonly position: Vec3 = new Vec3();
  readonly rotation: Quat = new Quat();
  readonly velocity: Vec3 = new Vec3();
  readonly angularVelocity: Vec3 = new Vec3();
  /** m/s by which contacts and outside forces have changed the velocity that the motor last asked for. */
  readonly deflection: Vec3 = new Vec3();
  /** m/s², the character's own or else the world's. */
  readonly gravity: Vec3 = new Vec3();
  gravityStrength = 0;
  /** Against gravity, or +Y where there is none. */
  readonly up: Vec3 = new Vec3(0, 1, 0);
  readonly motor: Motor;
  readonly sensor: Sensor;

  /** @internal */
  constructor(body: BodyOf<WorldDimension>, canStandOn: StandingRule | null) {
    this.body = body;
    this.dimension = body.world.dimension;
    this.lengthUnit = body.world.lengthUnit();
    this.seconds = body.world.timestep();
    this.motor = new Motor(this);
    this.sensor = new Sensor(this, canStandOn);
  }

  /** The part of a vector that is at right angles to up. */
  planar(vector: Vec3, out: Vec3): Vec3 {
    const { x, y, z } = this.up;
    const rise = vector.x * x + vector.y * y + vector.z * z;
    return out.set(vector.x - x * rise, vector.y - y * rise, vector.z - z * rise);
  }
}
