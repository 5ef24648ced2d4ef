import { Transform } from '../../math/3d/transform';
import { negate } from '../../math/lanes';
import { workspace } from '../../memory/workspace';
import { Shape, ShapeKind } from '../../shapes/shape';
import { clipped, collision } from '../patch';
import { FEATURE_BYTES, Feature } from './feature';
import { clipFeatures, clipSettings, clipToPlane } from './prism';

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
    clipFeatures(featureA, featureB, normal);
  }
}
