#!/usr/bin/env node
import { COMMANDS } from './commands';
import { runCommandLine } from './run';

runCommandLine(COMMANDS);
