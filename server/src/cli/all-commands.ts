/** The entry of dist/commands.js, which main.ts loads for everything but `solve`. */
import { COMMANDS } from './commands';
import { runCommandLine } from './run';

runCommandLine(COMMANDS);
