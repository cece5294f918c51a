import { at } from '../../kinematics/errors.js';
import { listOf } from '../describe.js';
import type { FileSource } from '../file-set.js';
import { quote } from '../text.js';
import { Arguments } from './arguments.js';
import { requireRoom, resetBudget } from './budget.js';
import { Expansion } from './expansion.js';
import { portable, XacroFiles, type FileNotFound } from './files.js';
import { MissingArguments } from './missing-arguments.js';
import { Substitution } from './substitute.js';
import { isTag, showCalledPlace, showPlace, withPlace, writeTree, type Tag } from './tree.js';

export { MissingArguments };

export interface Expanded {
  text: string;
  /** The file and line from which a line of `text` came. */
  placeOf(line: number): string;
  notices: string[];
}

const URDF_TAGS = new Set(['link', 'joint', 'material', 'gazebo', 'transmission', 'ros2_control', 'sensor']);
const XACRO_TAGS = new Set(['include', 'macro', 'property', 'if', 'unless', 'insert_block']);
const MOST_DOUBTED = 5;

type Given = Record<string, string>;

interface Attempt {
  args: Arguments;
  /** Only where nothing went wrong. */
  result?: { root: Tag; notices: string[] };
  error?: unknown;
  notFound?: FileNotFound;
}

function attempt(source: FileSource, path: string, args: Arguments): Attempt {
  resetBudget();
  const substitution = new Substitution(new XacroFiles(source, path), args);
  const expansion = new Expansion(substitution);
  try {
    const root = expansion.expand(substitution.files.tree(path));
    if (args.firstMissingAt) throw withPlace(new MissingArguments(args.choices()), showPlace(args.firstMissingAt));
    // ROS 1 took these without their prefix. In xacro 2 they do nothing, and a part of the robot may be missing.
    for (const tag of root.children.filter(isTag))
      if (XACRO_TAGS.has(tag.name) || (expansion.allMacros.has(tag.name) && !URDF_TAGS.has(tag.name)))
        substitution.notify(`<${tag.name}> (${showPlace(tag)}) is not expanded, since it lacks "xacro:".`);
    return { args, result: { root, notices: [...substitution.notices] } };
  } catch (error) {
    return { args, error, notFound: substitution.notFound };
  }
}

/** A default may be wrong on purpose, to make the user choose. Asks for an argument with which the file is found. */
function askForBetter(notFound: FileNotFound, args: Arguments, doubt: (name: string) => Attempt): Error | undefined {
  const suspects = [...args.values].filter(
    ([, value]) => /^[\w.-]+$/.test(value) && notFound.reference.includes(value),
  );
  for (const [name, value] of suspects.sort((a, b) => b[1].length - a[1].length).slice(0, MOST_DOUBTED)) {
    const choices = doubt(name).args.choices();
    if (!choices.get(name)?.length || choices.get(name)!.includes(value)) continue;
    const question = new MissingArguments(choices);
    question.message = `${notFound.message}; ${question.message}`;
    return question;
  }
  return undefined;
}

function expandTree(source: FileSource, path: string, given: Given): { root: Tag; notices: string[] } {
  let outcome = attempt(source, path, new Arguments(given));
  // The root's own attributes come before any <xacro:arg>, so ROS asks for `<robot name="$(arg name)">` needlessly.
  const late = outcome.args.lateDefaults();
  const values = { ...Object.fromEntries(late), ...given };
  if (late.length > 0) outcome = attempt(source, path, new Arguments(values));
  const { args, result, error, notFound } = outcome;
  if (!result) {
    const doubt = (name: string): Attempt => attempt(source, path, new Arguments(values, name));
    throw (notFound && askForBetter(notFound, args, doubt)) ?? error;
  }
  const unused = Object.keys(given).filter((name) => !args.mentioned.has(name));
  if (unused.length > 0) result.notices.push(`The description has no argument ${listOf(unused.map(quote), 'or')}.`);
  return result;
}

/** The URDF that ROS's xacro 2 would make of the file, without comments. */
export function expandXacro(source: FileSource, path: string, args: Given = {}): Expanded {
  const { root, notices } = expandTree(source, path, args);
  const { text, tags } = writeTree(root, portable);
  at(path, () => requireRoom(text.length));
  const placeOf = (line: number): string =>
    tags[line - 1] ? showCalledPlace(tags[line - 1], tags[line - 1].call) : path;
  return { text, placeOf, notices };
}
