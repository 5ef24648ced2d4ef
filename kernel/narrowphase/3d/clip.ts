import { Transform } from '../../math/3d/transform';
import { negate } from '../../math/lanes';
import { dot } from '../../math/vector';
import { workspace } from '../../memory/workspace';
import { Shape, ShapeKind } from '../../shapes/shape';
import { clipped, collision } from '../patch';
import { FEATURE_BYTES, Feature } from './feature';
import { clipFeatures, clipSettings, clipToPlane } from './prism';

/** Within this cosine (0.8°), the larger shape's face gives the normal. At speed, a search's error would be a ramp. */
const SNAP_COSINE: f32 = 0.9999;

const featureA = workspace<Feature>(FEATURE_BYTES);
const featureB = workspace<Feature>(FEATURE_BYTES);

/** Fills `clipped` from the features with which two convex shapes face each other along `normal`. */
export function clipShapes(a: Shape, b: Shape, pose: Transform, normal: v128, tolerance: f32): void {
  if (b.kind === ShapeKind.Ball) {
    clipped.begin(normal);
    return;
  }
  clipSettings.radiusA = a.radius;
  clipSettings.radiusB = b.radius;
  clipSettings.margin = collision.margin;
  clipSettings.tolerance = tolerance;
  featureB.find(b, pose.unrotate(negate(normal)));
  featureB.transform(pose);
  if (a.kind === ShapeKind.HalfSpace) clipToPlane(featureB, normal);
  else {
    featureA.find(a, normal);
    const face = a.coreRadius >= b.coreRadius ? featureA.normal : negate(featureB.normal);
    clipFeatures(featureA, featureB, dot(face, normal) > SNAP_COSINE ? face : normal);
  }
}
