import { compareMoments, type Moment, RUN_END } from '../moment.js';
import type { SceneStop } from '../scene.js';

// Decides what the forward and back buttons of a presentation clicker do. Neither button ever skips a stop.

/** How far a scene has been played. Text slides pass undefined instead. */
export interface SceneProgress {
  readonly stops: readonly SceneStop[];
  readonly moment: Moment;
  readonly state: 'waiting' | 'playing' | 'seeking';
}

/** The effect of a button press: nothing, resume playing, seek to a stop, or change step or slide. */
export type ClickerAction =
  | { readonly kind: 'none' | 'play' }
  | { readonly kind: 'stop'; readonly stop: SceneStop }
  | { readonly kind: 'step'; readonly by: 1 | -1 }
  /** Going back enters the previous scene at its end, so that back undoes forward. */
  | { readonly kind: 'slide'; readonly by: 1 | -1 };

/** How much of a slide's text has been revealed. Steps count from 0. */
export interface StepProgress {
  readonly step: number;
  readonly lastStep: number;
  /** The step during which the slide's scene plays. */
  readonly sceneStep: number;
}

/**
 * Returns what a button does on a slide with steps, given what it would do without them. The steps up to a scene's come
 * before its stops, and the others after them.
 */
export function withSteps(
  action: ClickerAction,
  by: 1 | -1,
  { step, lastStep, sceneStep }: StepProgress,
): ClickerAction {
  const isTowardsScene = (sceneStep - step) * by > 0;
  const hasStep = step + by >= 0 && step + by <= lastStep;
  return isTowardsScene || (action.kind === 'slide' && hasStep) ? { kind: 'step', by } : action;
}

/** Forward resumes from a pause, skips to the next stop while playing, and goes to the next slide from the end. */
export function getForwardAction(progress: SceneProgress | undefined): ClickerAction {
  if (progress?.state === 'seeking') return { kind: 'none' };
  const stop = progress?.stops.find(({ at }) => compareMoments(at, progress.moment) > 0);
  if (!stop || progress?.moment === RUN_END) return { kind: 'slide', by: 1 };
  // There is nothing to animate between two consecutive phases, so go straight to the stop.
  const isNextPhase =
    progress && compareMoments(stop.at, { ...progress.moment, steps: progress.moment.steps + 1 }) === 0;
  return progress?.state === 'waiting' && !isNextPhase ? { kind: 'play' } : { kind: 'stop', stop };
}

/** Back goes to the previous stop, from which forward replays that part. It leaves a scene only from its first stop. */
export function getBackAction(progress: SceneProgress | undefined): ClickerAction {
  const stop = progress?.stops.findLast(({ at }) => compareMoments(at, progress.moment) < 0);
  return stop ? { kind: 'stop', stop } : { kind: 'slide', by: -1 };
}
