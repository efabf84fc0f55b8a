// Runs the command line of this process, and then exits. This is the entry point of the bundle.
import { exitSoon } from './exit.js';
import { runCommand } from './program.js';

// Keep working if standard error has been closed.
process.stderr.on('error', () => {});

/** Exits with Node's status for an `await` that can never settle, which a custom module may cause. */
const exitAsUnsettled = (): never => process.exit(13);
process.on('beforeExit', exitAsUnsettled);
runCommand(process.argv.slice(2)).finally(() => {
  process.off('beforeExit', exitAsUnsettled);
  exitSoon();
});
