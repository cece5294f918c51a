#!/usr/bin/env node
import { version } from '../../package.json';
import { listOf } from '../formats/describe.js';
import { quote } from '../formats/text.js';
import { InputError } from '../kinematics/errors.js';
import { BAD_INPUT, DONE, parseArguments, type Command } from './command.js';
import { compare } from './compare.js';
import { convert } from './convert.js';
import { fk } from './fk.js';
import { formulas } from './formulas.js';
import { commandHelp, generalHelp } from './help.js';
import { ik } from './ik.js';
import { info } from './info.js';
import { warn, write } from './output.js';
import { run as runJob } from './run.js';
import { serve } from './serve.js';
import { trace } from './trace.js';
import { validate } from './validate.js';
import { workspace } from './workspace.js';

const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ info, fk, ik, trace, validate, convert, compare, formulas, workspace, run: runJob }),
);

async function run(words: string[]): Promise<number> {
  const wantsHelp = words[0] === 'help' || words.includes('--help') || words.includes('-h');
  const [name = '', ...rest] = words[0] === 'help' ? words.slice(1) : words;
  const command = COMMANDS.get(name);
  if (wantsHelp || name === '--version') {
    await write(!wantsHelp ? `${version}\n` : command ? commandHelp(name, command) : generalHelp(serve, COMMANDS));
    return DONE;
  }
  if (command) return command.run(parseArguments(rest, command));
  if (words.length === 0 || name.startsWith('-')) return serve.run(parseArguments(words, serve));
  throw new InputError(`unknown command ${quote(name)}; the commands are ${listOf([...COMMANDS.keys()])}`);
}

// A reader such as `head` closes the pipe when it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`cannot write the result: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? DONE : BAD_INPUT);
});

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  warn(error.message);
  process.exitCode = BAD_INPUT;
}
