import { BufferGeometry, Color, Float32BufferAttribute, Mesh, MeshStandardMaterial } from 'three';
import type { Finish, Solid } from '../../cell/solid.js';
import { rotateVector, transformPoint } from '../../spatial/transform.js';
import { distance } from '../../spatial/vector.js';
import { surfaceOf, type Surface } from './shape-surface.js';

function glowMaterial(): MeshStandardMaterial {
  const material = new MeshStandardMaterial({ vertexColors: true, roughness: 0.4, emissive: '#bbbbbb' });
  // Three tints only reflected light by the vertex colour; a lamp must shine in it too.
  material.onBeforeCompile = (shader) => {
    const tint = 'totalEmissiveRadiance *= diffuseColor.rgb; diffuseColor.rgb *= 0.3;';
    shader.fragmentShader = shader.fragmentShader.replace('#include <emissivemap_fragment>', tint);
  };
  return material;
}

const MATERIALS: Record<Finish, MeshStandardMaterial> = {
  paint: new MeshStandardMaterial({ vertexColors: true, roughness: 0.42 }),
  metal: new MeshStandardMaterial({ vertexColors: true, roughness: 0.36, metalness: 0.85 }),
  rubber: new MeshStandardMaterial({ vertexColors: true, roughness: 0.85 }),
  glow: glowMaterial(),
};

/** Indices into the flattened surface, without the triangles that have no area, as at the poles. */
function trianglesOf(surface: Surface): number[] {
  const points = surface.flat().map(({ point }) => point);
  const rows = surface[0].length;
  const apart = (a: number, b: number): boolean => distance(points[a], points[b]) > 1e-9;
  const triangle = (a: number, b: number, c: number): number[] =>
    apart(a, b) && apart(b, c) && apart(c, a) ? [a, b, c] : [];
  return points.flatMap((_, here) => {
    if (here % rows === rows - 1) return [];
    const next = (here + rows) % points.length;
    return [...triangle(here, next, next + 1), ...triangle(here, next + 1, here + 1)];
  });
}

/** All the solids as one geometry in their carrier's frame, with vertex colours. */
export function solidGeometry(solids: readonly Solid[]): BufferGeometry {
  const [positions, normals, colors, indices]: number[][] = [[], [], [], []];
  for (const { shape, frame, color } of solids) {
    const surface = surfaceOf(shape);
    const { r, g, b } = new Color(color);
    for (const index of trianglesOf(surface)) indices.push(positions.length / 3 + index);
    for (const { point, normal } of surface.flat()) {
      positions.push(...transformPoint(frame, point));
      normals.push(...rotateVector(frame, normal));
      colors.push(r, g, b);
    }
  }
  return new BufferGeometry()
    .setIndex(indices)
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('normal', new Float32BufferAttribute(normals, 3))
    .setAttribute('color', new Float32BufferAttribute(colors, 3));
}

/** One mesh for each finish in use. The caller disposes of the geometries; the materials are shared and stay. */
export function solidMeshes(solids: readonly Solid[]): Mesh[] {
  return [...new Set(solids.map(({ finish }) => finish))].map((finish) => {
    const mesh = new Mesh(solidGeometry(solids.filter((solid) => solid.finish === finish)), MATERIALS[finish]);
    mesh.castShadow = mesh.receiveShadow = true;
    return mesh;
  });
}
