import type { Command } from 'commander';
import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { OVERLAYS, PLAY_READERS, type PlayOptions, readTheme, type ThemeName } from '../formats/play-options.js';
import { listOf } from '../formats/values.js';
import { MOST_PANES, type Scene, sceneOf } from '../playback/scene.js';
import type { Look } from '../tui/capabilities.js';
import { type Flags, flag, joinedBy } from './flags.js';
import { openRun } from './opening.js';
import { addRunFlags, readRunFlags } from './run-flags.js';

/** Gives a command the options of any screen. */
export function addLookFlags(command: Command): Command {
  return command
    .option('--theme <dark|light>', 'light suits a projector and print (default: dark; light for a figure)')
    .option('--ascii', 'use only ASCII (the default in a locale that is not UTF-8)');
}

export function readLook(flags: Flags, otherwise: ThemeName = 'dark'): Look {
  return { ascii: flags.ascii === true, theme: flag(flags, 'theme', readTheme) ?? otherwise };
}

/** Gives a command the options of a talk. */
export function addTalkFlags(command: Command): Command {
  return command
    .option('--scene <N>', 'begin the talk at this slide')
    .option('--load <MODULE>', 'let the talk name this algorithm of your own; may be repeated', joinedBy(','));
}

/** Gives a command the options of `play`. */
export function addPlayFlags(command: Command): Command {
  command
    .option('--tick-rate <N|max>', 'moves a second, from 0.5 (default: 8; 30 on a Moving AI map)')
    .option('--paused', 'wait before the first move')
    .option('--overlay <NAME>', `${OVERLAYS.join(', ')} (default: delta)`)
    .option('--reveal', 'show the walls that the agent has not sensed')
    .option('--no-reveal', 'hide them, even from afar and in a figure')
    .option('--whole-map', 'zoom out until the whole map fits')
    .option('--optimal', 'draw an optimal path')
    .option('--no-trail', 'leave out where the agent has been')
    .option('--clean', 'only the maps, the caption and one large number for each agent');
  return addRunFlags(addLookFlags(command));
}

/** Reads the options of `play`, and returns what makes a scene of any level with them. */
export async function readPlayFlags(flags: Flags): Promise<(level: Level) => Scene> {
  const run = await readRunFlags(flags);
  const readers = Object.entries<(text: string) => PlayOptions>(PLAY_READERS);
  const play: PlayOptions = Object.assign({}, ...readers.map(([name, read]) => flag(flags, name, read)));
  return (level) => sceneOf(openRun(level, run), play, flags.paused === true);
}

/** As `readPlayFlags`, for a level that people walk before the algorithms do. */
export async function readWalkFlags(flags: Flags): Promise<(level: Level) => Scene> {
  const sceneFor = await readPlayFlags(flags);
  if ((flag(flags, 'algo', listOf)?.length ?? 0) >= MOST_PANES) {
    throw new InputError(`--algo: a walk takes one of the ${MOST_PANES} panes, so name at most ${MOST_PANES - 1}.`);
  }
  return sceneFor;
}
