import type { Command } from 'commander';
import { InputError } from '../../formats/input-error.js';
import type { Level } from '../../formats/levels/level.js';
import {
  OVERLAYS,
  PLAY_OPTION_PARSERS,
  type PlayOptions,
  parseThemeName,
  type ThemeName,
} from '../../formats/options/play-options.js';
import type { RunOptions } from '../../formats/options/run-options.js';
import { parseList } from '../../formats/parse-values.js';
import { createScene, MAX_RACERS, type Scene } from '../../playback/scene.js';
import type { AppearanceOptions } from '../../terminal/io/capabilities.js';
import { createSetupWithProgress } from '../setup-with-progress.js';
import { type CliFlags, joinRepeatedValues, readFlag } from './flags.js';
import { addRunFlags, readRunFlags } from './run-flags.js';

/** Adds `--theme` and `--ascii`, which apply to every screen. */
export function addAppearanceFlags(command: Command): Command {
  return command
    .option('--theme <dark|light>', 'light suits a projector and print (default: dark; light for a figure)')
    .option('--ascii', 'use only ASCII (the default in a locale that is not UTF-8)');
}

export function readAppearanceFlags(flags: CliFlags, defaultTheme: ThemeName = 'dark'): AppearanceOptions {
  return { ascii: flags.ascii === true, theme: readFlag(flags, 'theme', parseThemeName) ?? defaultTheme };
}

/** Adds the flags of a talk. */
export function addTalkFlags(command: Command): Command {
  return command
    .option('--scene <N>', 'begin the talk at this slide')
    .option('--load <MODULE>', 'load a custom algorithm for the talk to use; may be repeated', joinRepeatedValues(','));
}

/** Adds the flags of `play`, including those of a run. */
export function addPlayFlags(command: Command): Command {
  command
    .option('--tick-rate <N|max>', 'moves a second, from 0.5 (default: 8; 30 on a Moving AI map)')
    .option('--paused', 'wait before the first move')
    .option('--overlay <NAME>', `${OVERLAYS.join(', ')} (default: delta)`)
    .option('--relief', 'show h as height, so that a depression is a hollow that learning fills')
    .option('--reveal', 'show the walls that the agent has not sensed')
    .option('--no-reveal', 'hide unsensed walls, even when zoomed out and in a figure')
    .option('--whole-map', 'zoom out until the whole map fits')
    .option('--optimal', 'draw an optimal path and, in the relief, the true distance')
    .option('--no-trail', 'hide the trail of where the agent has been')
    .option('--clean', 'only the maps, the caption and one large number for each agent');
  return addRunFlags(addAppearanceFlags(command));
}

/** Creates the scene for a level. `overrides` take priority over the flags. */
type SceneFactory = (level: Level, overrides?: RunOptions) => Scene;

/** Reads the flags of `play`, and returns a function that creates a scene for any level with them. */
export async function readPlayFlags(flags: CliFlags): Promise<SceneFactory> {
  const runOptions = await readRunFlags(flags);
  const readers = Object.entries<(text: string) => PlayOptions>(PLAY_OPTION_PARSERS);
  const playOptions: PlayOptions = Object.assign({}, ...readers.map(([name, read]) => readFlag(flags, name, read)));
  return (level, overrides) =>
    createScene(createSetupWithProgress(level, { ...runOptions, ...overrides }), playOptions, flags.paused === true);
}

/** Like `readPlayFlags`, but also checks that `--algo` leaves a pane free for the walker. */
export async function readWalkFlags(flags: CliFlags): Promise<SceneFactory> {
  const createSceneFor = await readPlayFlags(flags);
  if ((readFlag(flags, 'algo', parseList)?.length ?? 0) >= MAX_RACERS) {
    throw new InputError(`--algo: a walk takes one of the ${MAX_RACERS} panes, so name at most ${MAX_RACERS - 1}.`);
  }
  return createSceneFor;
}
