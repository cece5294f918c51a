// From a file's tree to a mechanism that is rooted in the chosen base link, wherever in the tree that lies.
import type { Joint, JointType } from '../kinematics/chain.js';
import { motionTransform } from '../kinematics/chain.js';
import { InputError } from '../kinematics/errors.js';
import { fixedLink, pathTo, type Link, type Mechanism } from '../kinematics/mechanism.js';
import { frameAlong, invert, multiply, type Transform } from '../spatial/transform.js';
import { scale, X_AXIS } from '../spatial/vector.js';
import { readJoint, refuseLongChain } from './joint-file.js';
import { measuresIn } from './measures.js';
import { quote } from './text.js';
import type { JointEntry, LinkEntry, TreeEntry } from './tree-file.js';
import { quantityOf, toSi, type Units } from './units.js';

type Moving = JointEntry & { type: JointType };

export const isMoving = (joint?: JointEntry): joint is Moving =>
  joint?.type === 'revolute' || joint?.type === 'prismatic';

function byName<Item extends { name: string }>(noun: string, items: readonly Item[]): Map<string, Item> {
  const named = new Map<string, Item>();
  for (const item of items) {
    if (named.has(item.name)) throw new InputError(`two ${noun}s are named ${quote(item.name)}`);
    named.set(item.name, item);
  }
  return named;
}

/** A link as it is reached from the base, over a joint that may be passed from child to parent. */
interface Reached {
  entry: LinkEntry;
  parent: number;
  over?: JointEntry;
  isBackwards: boolean;
}

function walkFromBase({ base, links }: TreeEntry): Reached[] {
  const named = byName('link', links);
  const children = new Map(links.map(({ name }): [string, LinkEntry[]] => [name, []]));
  for (const link of links) {
    if (!link.joint) continue;
    const siblings = children.get(link.joint.parent);
    if (!siblings)
      throw new InputError(`joint ${quote(link.joint.name)}: there is no link ${quote(link.joint.parent)}`);
    siblings.push(link);
  }
  if (!named.has(base)) throw new InputError(`the base: there is no link ${quote(base)}`);

  const reached: Reached[] = [{ entry: named.get(base)!, parent: -1, isBackwards: false }];
  const seen = new Set([base]);
  for (let parent = 0; parent < reached.length; parent++) {
    const { entry, over: cameOver } = reached[parent];
    const visit = (next: LinkEntry, over: JointEntry, isBackwards: boolean): void => {
      if (over === cameOver) return;
      if (seen.has(next.name)) throw new InputError(`joint ${quote(over.name)} closes a loop`);
      seen.add(next.name);
      reached.push({ entry: next, parent, over, isBackwards });
    };
    for (const child of children.get(entry.name)!) visit(child, child.joint!, false);
    if (entry.joint) visit(named.get(entry.joint.parent)!, entry.joint, true);
  }
  const stray = links.find(({ name }) => !seen.has(name));
  if (stray) throw new InputError(`link ${quote(stray.name)} is not joined to the base ${quote(base)}`);
  return reached;
}

/** A joint's value is `gain` times its driver's, plus `offset`, in metres and radians. */
interface Drive {
  driver: Moving;
  gain: number;
  offset: number;
}

function drivesOf({ links }: TreeEntry, units: Units): (joint: Moving) => Drive {
  const joints = byName(
    'joint',
    links.flatMap(({ joint }) => joint ?? []),
  );
  const known = new Map<Moving, Drive>();
  const inSi = (value: number, joint: Moving): number => toSi(value, quantityOf(joint), units);
  return (start) => {
    const followers = new Set<Moving>();
    let joint = start;
    while (joint.mimic && !known.has(joint)) {
      if (followers.has(joint)) throw new InputError(`joint ${quote(joint.name)} ends up mimicking itself`);
      followers.add(joint);
      const leader = joints.get(joint.mimic.joint);
      if (!isMoving(leader))
        throw new InputError(`joint ${quote(joint.name)} mimics ${quote(joint.mimic.joint)}, which is no moving joint`);
      joint = leader;
    }
    let drive = known.get(joint) ?? { driver: joint, gain: 1, offset: 0 };
    for (const follower of [...followers].reverse()) {
      const gain = inSi(follower.mimic!.gain ?? 1, follower) / inSi(1, joint);
      const offset = gain * drive.offset + inSi(follower.mimic!.offset ?? 0, follower);
      known.set((joint = follower), (drive = { driver: drive.driver, gain: gain * drive.gain, offset }));
    }
    return drive;
  };
}

/**
 * Link 0 is the base frame, link 1 the base link, and the last the tool. `entries` has the file's entry for each link
 * between those two ends, so that `entries[i]` is link i + 1.
 */
export function readTree(
  tree: TreeEntry,
  units: Units,
  ends: { base: Transform; tool: Transform },
): { mechanism: Mechanism; entries: LinkEntry[] } {
  const [reached, driveOf, { transform }] = [walkFromBase(tree), drivesOf(tree, units), measuresIn(units, [])];
  const tip = reached.findIndex(({ entry }) => entry.name === tree.tip);
  if (tip < 0) throw new InputError(`the tip: there is no link ${quote(tree.tip)}`);

  const onArm = pathTo({ links: reached }, tip)
    .map((index) => reached[index].over)
    .filter(isMoving);
  if (onArm.length === 0) throw new InputError(`no joint moves between ${quote(tree.base)} and ${quote(tree.tip)}`);
  refuseLongChain(onArm.length);
  const drivers = new Set(
    [...onArm, ...reached.map(({ over }) => over).filter(isMoving)].map((joint) => driveOf(joint).driver),
  );
  const indexOf = new Map([...drivers].map((driver, index) => [driver, index]));
  const joints = [...drivers].map((driver): Joint => readJoint(driver.name, driver.type, driver, units));

  const links = reached.map(({ entry: { name }, parent, over, isBackwards }): Link => {
    if (!over) return fixedLink(name, 0, ends.base);
    const origin = transform(over.origin);
    if (!isMoving(over)) return fixedLink(name, parent + 1, isBackwards ? invert(origin) : origin);
    const { driver, gain, offset } = driveOf(over);
    // A motion is about its frame's z. Passed backwards, it is the same about the opposite direction.
    const axis = frameAlong(scale(over.axis ?? X_AXIS, isBackwards ? -1 : 1));
    const motion = { type: over.type, joint: indexOf.get(driver)!, gain };
    const start = multiply(axis, motionTransform({ ...motion, gain: 1 }, offset));
    const [before, after] = isBackwards
      ? [start, multiply(invert(axis), invert(origin))]
      : [multiply(origin, start), invert(axis)];
    return { name, parent: parent + 1, before, motion, after };
  });
  const all = [fixedLink('base', -1, transform()), ...links, fixedLink('tool', tip + 1, ends.tool)];
  return { mechanism: { joints, links: all, toolLink: all.length - 1 }, entries: reached.map(({ entry }) => entry) };
}
