import { createRequire } from 'node:module';
import type { Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: '',
  flags: {
    stdio: { help: 'Changes nothing; some editors always pass it' },
    clientProcessId: { value: 'PID', help: 'End when this process does' },
  },
  notes:
    'Speaks the Language Server Protocol on standard input and output, for an editor to start. Exits with 0 if the editor asked it to shut down, and otherwise with 1.',
  async run() {
    // The server takes its transport from the arguments. It is a bundle of its own, so that the other commands start quickly.
    process.argv.push('--stdio');
    createRequire(__filename)('./server.js');
    return 0;
  },
};
