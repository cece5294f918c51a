import { useFrame, useThree } from '@react-three/fiber';
import { useCallback, useEffect, useMemo, type ReactNode } from 'react';
import { Group, Mesh, Sprite, Vector3, type Camera, type Object3D } from 'three';
import type { Solid } from '../../cell/solid.js';
import type { Robot } from '../../formats/robot.js';
import { withUnit, type Units } from '../../formats/units.js';
import type { Posture } from '../../kinematics/chain.js';
import type { DhTable } from '../../kinematics/dh.js';
import { positionOf, transformPoint } from '../../spatial/transform.js';
import { TURN } from '../../spatial/trig.js';
import type { Vec3 } from '../../spatial/vector.js';
import { paletteOf, type Palette } from '../palette.js';
import { drivenParameter, entryText, lagsBehind, QUANTITIES, SYMBOLS } from '../panels/model/row-text.js';
import type { Parameter } from '../panels/model/row-text.js';
import { useSelectedRow, useShownTable } from '../store/model.js';
import { useSettings, useUnits } from '../store/settings.js';
import type { Work } from '../store/work.js';
import { createLabel } from './label.js';
import { arrow, cone, overlayMesh } from './markers.js';
import { useWorkEffect } from './objects.js';
import { dimensionsOf, type Dimension } from './row-dimensions.js';

/** In sizes of the arm. */
const ARC_RADIUS = 0.1;
const LINE_RADIUS = 0.0032;
const ARC_STEP = TURN / 32;
const LABEL_SCALE = 1.3;

const subscript = (index: number): string => String(index).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
const colorsOf = ({ joints }: Palette): Record<Parameter, string> => ({
  a: joints[1],
  alpha: joints[4],
  d: joints[5],
  theta: joints[3],
});

/** An arrow for a length, an arc for an angle, and the place for its label. */
function shapeOf({ parameter, frame, amount }: Dimension, size: number, color: string): [Solid[], Vec3] {
  const radius = LINE_RADIUS * size;
  const along = (z: number): Vec3 => transformPoint(frame, [0, 0, z]);
  if (QUANTITIES[parameter] === 'length')
    return [Math.abs(amount) > 1e-7 ? arrow(along(0), along(amount), radius, color) : [], along(amount / 2)];
  const around = (angle: number, reach = ARC_RADIUS * size): Vec3 =>
    transformPoint(frame, [reach * Math.cos(angle), reach * Math.sin(angle), 0]);
  const sweep = Math.abs(amount) > TURN ? amount % TURN : amount;
  const labelAt = around(sweep / 2, 1.45 * ARC_RADIUS * size);
  if (Math.abs(sweep) < 1e-5) return [[], around(0)];
  const neck = sweep - Math.sign(sweep) * Math.min(Math.abs(sweep) / 2, (8 * LINE_RADIUS) / ARC_RADIUS);
  const count = Math.ceil(Math.abs(neck) / ARC_STEP);
  const arc = Array.from({ length: count }, (_, step) =>
    cone(around((neck * step) / count), around((neck * (step + 1)) / count), [radius, radius], color),
  );
  const legs = [0, sweep].map((angle) => cone(along(0), around(angle), [radius / 2.5, radius / 2.5], color));
  return [[...legs, ...arc, cone(around(neck), around(sweep), [3 * radius, 0.1 * radius], color)], labelAt];
}

interface Look {
  size: number;
  units: Units;
  isDark: boolean;
}

function drawRow(table: DhTable, index: number, q: Posture, { size, units, isDark }: Look): Object3D[] {
  const palette = paletteOf({ isDark });
  const row = table.rows[index];
  const { from, to, steps } = dimensionsOf(table, index, q);
  const [solids, labels]: [Solid[], Sprite[]] = [[], []];
  const label = (text: string, color: string, at: Vec3, scale: number): void => {
    const sprite = Object.assign(createLabel(text, color, isDark, at), { name: text });
    sprite.scale.multiplyScalar(scale);
    labels.push(sprite);
  };
  for (const step of steps) {
    const { parameter } = step;
    const color = colorsOf(palette)[parameter];
    const [shape, labelAt] = shapeOf(step, size, color);
    const entry = entryText(row, parameter, units, `q${subscript((row.motion?.joint ?? 0) + 1)}`);
    const hasNumber = drivenParameter(row) !== parameter || /\d$/.test(entry);
    const name = SYMBOLS[parameter] + subscript(index + (lagsBehind(parameter, table.convention) ? 0 : 1));
    solids.push(...shape);
    label(
      `${name} = ${hasNumber ? withUnit(entry, QUANTITIES[parameter], units) : entry}`,
      color,
      labelAt,
      LABEL_SCALE,
    );
  }
  // The x and z axes of the frames before and after the row, which the four are measured between.
  const axes = [from, to].flatMap((frame, side) =>
    (['x', 'z'] as const).flatMap((axis) => {
      const tip = (reach: number): Vec3 => transformPoint(frame, axis === 'x' ? [reach, 0, 0] : [0, 0, reach]);
      const color = palette.axes[axis === 'x' ? 0 : 2];
      label(axis + subscript(index + side), color, tip(2.05 * ARC_RADIUS * size), 1.1);
      return arrow(positionOf(frame), tip(1.8 * ARC_RADIUS * size), 0.45 * LINE_RADIUS * size, color);
    }),
  );
  return [overlayMesh([...axes, ...solids]), ...labels];
}

/** Moves a label down the screen for as long as it would cover an earlier one. */
function spreadLabels(root: Object3D, camera: Camera): void {
  const taken: { x: number; y: number; width: number; height: number }[] = [];
  const { 0: scaleX, 5: scaleY } = camera.projectionMatrix.elements;
  camera.updateMatrixWorld();
  for (const label of root.children) {
    if (!(label instanceof Sprite)) continue;
    const { x, y } = label.getWorldPosition(new Vector3()).project(camera);
    const box = { x, y, width: label.scale.x * scaleX, height: 1.08 * label.scale.y * scaleY };
    const covers = (other: typeof box): boolean =>
      Math.abs(other.x - x) < (other.width + box.width) / 2 &&
      Math.abs(other.y - box.y) < (other.height + box.height) / 2 - 1e-9;
    for (let other = taken.find(covers); other; other = taken.find(covers))
      box.y = other.y - (other.height + box.height) / 2;
    label.center.set(0.5, 0.5 + (y - box.y) / (label.scale.y * scaleY));
    taken.push(box);
  }
}

function empty(root: Object3D): void {
  for (const child of root.children) if (child instanceof Mesh) child.geometry.dispose();
  root.clear();
}

/** The selected row's a, α, d and θ, over the robot. */
export function RowDrawing({ robot }: { robot: Robot }): ReactNode {
  const get = useThree((state) => state.get);
  const table = useShownTable();
  const index = useSelectedRow(table);
  const units = useUnits();
  const isDark = useSettings((settings) => settings.isDark);
  const root = useMemo(() => new Group(), []);
  const { size } = robot.chain;
  useWorkEffect(
    useCallback(
      ({ q }: Work) => {
        empty(root);
        if (index !== undefined) root.add(...drawRow(table, index, q, { size, units, isDark }));
        // For scripts that drive the page.
        const names = root.children.map(({ name }) => name).filter((name) => name.includes('='));
        get().gl.domElement.setAttribute('data-dimensions', names.join('; '));
      },
      [get, root, table, index, size, units, isDark],
    ),
  );
  useEffect(() => () => empty(root), [root]);
  useFrame(({ camera }) => spreadLabels(root, camera));
  return <primitive object={root} />;
}
