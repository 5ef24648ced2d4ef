import { DoubleSide, MeshStandardMaterial, type WebGLProgramParametersWithUniforms } from 'three';

export function matte(color: number): MeshStandardMaterial {
  return new MeshStandardMaterial({ color, roughness: 0.75 });
}

export function glass(color: number, opacity: number = 0.16): MeshStandardMaterial {
  return new MeshStandardMaterial({ color, opacity, roughness: 0.3, transparent: true, depthWrite: false });
}

/** Faint squares of one metre on what faces up, which give a sense of size and speed. They fade before they shimmer. */
function addSquares(shader: WebGLProgramParametersWithUniforms): void {
  shader.vertexShader = `varying vec3 vGround;\n${shader.vertexShader}`.replace(
    '#include <begin_vertex>',
    `$&
    vGround = vec3((modelMatrix * vec4(position, 1.0)).xz, (modelMatrix * vec4(normal, 0.0)).y);`,
  );
  shader.fragmentShader = `varying vec3 vGround;\n${shader.fragmentShader}`.replace(
    '#include <color_fragment>',
    `$&
    vec2 wave = sin(PI * vGround.xy) / (PI * fwidth(vGround.xy) + 1e-5);
    vec2 square = clamp(wave, -1.0, 1.0) * clamp(1.0 - 3.0 * fwidth(vGround.xy), 0.0, 1.0);
    diffuseColor.rgb *= 1.0 + 0.035 * square.x * square.y * step(0.6, vGround.z);`,
  );
}

/** Meshes and height fields are surfaces, so ground is seen from both sides. */
export function ground(color: number): MeshStandardMaterial {
  return Object.assign(matte(color), { roughness: 1, side: DoubleSide, onBeforeCompile: addSquares });
}
