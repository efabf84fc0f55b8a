import type { Command } from 'commander';
import { DEFAULT_LIMITS } from '../../ssh/limits.js';
import { addPlayFlags, addTalkFlags } from '../play-flags.js';
import { addExamples, type Flags, LEVEL_HELP } from '../run-flags.js';

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('let anyone with an ssh client watch')
    .argument('[LEVEL]', `${LEVEL_HELP}; with none, a menu`)
    .option('--broadcast', 'show your own screen to all, in place of a run for each')
    .option('--demo [TALK]', 'show a talk in place of a level')
    .option('--loop', 'let the talk run unattended')
    .option('--host <H>', 'the address to listen on (default: 127.0.0.1)')
    .option('--port <P>', 'default: 2222; 0 picks a free one')
    .option('--host-key <FILE>', "made if it is missing (default: in the user's data folder)")
    .option('--authorized-keys <FILE>', 'admit the holders of these public keys')
    .option('--password-file <FILE>', 'admit those who know the password on its first line')
    .option('--public', 'admit anyone, on an address that other machines can reach')
    .option('--max-viewers <N>', `default: ${DEFAULT_LIMITS.viewers}`)
    .option('--login-timeout <SECONDS>', `default: ${DEFAULT_LIMITS.loginSeconds}`)
    .option(
      '--idle-timeout <SECONDS>',
      `with no key and nothing moving, or no answer (default: ${DEFAULT_LIMITS.idleSeconds})`,
    )
    .action(async (source: string | undefined, flags: Flags) => (await import('../serving.js')).serve(source, flags));
  addExamples(addPlayFlags(addTalkFlags(command)), [
    'serve fig12 --algo LSS,aLSS',
    'serve --host 0.0.0.0 --authorized-keys class.pub',
    'serve --broadcast --demo --host 0.0.0.0 --public',
  ]);
}
