// What a table can keep of a tree: the joints of the arm, and every body on the arm's link that carries it.
import { clampPosture } from '../kinematics/limits.js';
import { linkFrames, movingLinks } from '../kinematics/mechanism.js';
import { IDENTITY } from '../spatial/transform.js';
import { someNames } from './file-entries.js';
import { measuresIn } from './measures.js';
import { moveBody } from './move-bodies.js';
import type { TreeFile } from './robot-file.js';
import type { BodyEntry } from './solid-file.js';
import type { JointEntry } from './tree-file.js';
import { readTree, walkFromBase } from './tree.js';
import type { Units } from './units.js';

export interface FlatTree {
  /** One for each axis of the chain, in the tree's units. */
  joints: JointEntry[];
  bodies: BodyEntry[];
  notices: string[];
}

export function flattenTree(file: TreeFile, units: Units): FlatTree {
  const { transform } = measuresIn(file.units, []);
  const { mechanism, entries } = readTree(file.tree, file.units, { base: transform(file.base), tool: transform() });
  const { links } = mechanism;
  const arm = movingLinks(mechanism);
  const reached = walkFromBase(file.tree);
  const jointTo = (link: number): JointEntry => reached[link - 1].over!;

  const onArm = new Set(arm.map((link) => links[link].motion!.joint));
  const zero = mechanism.joints.map(() => 0);
  const rest = clampPosture(mechanism.joints, zero).map((value, joint) => (onArm.has(joint) ? 0 : value));
  const frames = linkFrames(mechanism, rest);
  const carriers: number[] = [];
  links.forEach(({ parent }, link) => carriers.push(arm.indexOf(link) + 1 || (carriers[parent] ?? 0)));
  const bodies = [
    ...(file.bodies ?? []).map((body) => moveBody(body, IDENTITY, file.units, units)),
    ...entries.flatMap(({ bodies = [] }, index) =>
      bodies.map((body) => ({
        ...moveBody(body, frames[index + 1], file.units, units),
        link: carriers[index + 1] || undefined,
      })),
    ),
  ];

  const frozen = links.flatMap(({ motion }, link) => (motion && !arm.includes(link) ? jointTo(link).name : []));
  const hasDynamics = entries.some(
    ({ inertial, joint }) => inertial || joint?.effort || joint?.damping || joint?.friction,
  );
  const notices = [
    frozen.length > 0 &&
      `A table holds one arm, so ${someNames(frozen)} ${frozen.length > 1 ? 'are' : 'is'} frozen at zero, or at the limit nearest to it.`,
    hasDynamics && 'A table has no place for masses, inertias, efforts or friction, so they are left out.',
  ].filter((notice) => notice !== false);
  return { joints: arm.map(jointTo), bodies, notices };
}
