import { listSteps, mapBlocks } from '../../formats/talks/assign-steps.js';
import type { Scene } from '../scene.js';
import type { Slide, SlideBlock } from './deck.js';

// A slide's text is shown in steps, with one click for each: a step ends at a pause, or at the end of a screen. A scene
// on the slide plays through its stops during one of those steps.

export interface SlideStep {
  /** The blocks to lay out. Those that a later step reveals are marked as hidden. */
  readonly blocks: readonly SlideBlock[];
  /** The number of pauses that have been passed. */
  readonly pauseCount: number;
  /** The index of the screen, if a long slide has several. */
  readonly screen: number;
}

/** Steps are cached, because they are asked for in every frame. */
const stepCache = new WeakMap<Slide, readonly SlideStep[]>();

/** Returns the steps of a slide. There is always at least one. */
export function getSlideSteps(slide: Slide): readonly SlideStep[] {
  const cached = stepCache.get(slide);
  if (cached) return cached;
  const steps: SlideStep[] = [];
  for (const [screen, blocks] of (slide.screens ?? [slide.blocks]).entries()) {
    const first = Math.max(steps.at(-1)?.pauseCount ?? 0, screen > 0 ? firstStepOf(blocks[0]) : 0);
    for (const pauseCount of [first, ...listSteps(blocks).filter((step) => step > first)]) {
      const marked = mapBlocks(blocks, (block) =>
        (block.step ?? 0) > pauseCount ? { ...block, hidden: true } : block,
      );
      steps.push({ blocks: marked, pauseCount, screen });
    }
  }
  stepCache.set(slide, steps);
  return steps;
}

/** Returns the step that reveals the start of a block. The rest of a list may begin later than the list did. */
function firstStepOf(block: SlideBlock | undefined): number {
  if (block?.kind === 'list' && block.items[0].length > 0) return firstStepOf(block.items[0][0]);
  return block?.kind === 'quote' && block.blocks.length > 0 ? firstStepOf(block.blocks[0]) : (block?.step ?? 0);
}

/** Returns the index of the step during which a slide's scene plays. It is 0 for a text slide. */
export function getSceneStepIndex(slide: Slide): number {
  if (slide.kind === 'text') return 0;
  return getSlideSteps(slide).findLastIndex(({ pauseCount }) => pauseCount <= (slide.sceneStep ?? 0));
}

/**
 * Lists everything that a clicker stops at within a slide, in order, as the indexes of a step and of a scene's stop.
 * The index of each position in this list is the sum of the two.
 */
export function listPositions(slide: Slide, stopCount: number): { step: number; stop: number }[] {
  const sceneStep = getSceneStepIndex(slide);
  return Array.from({ length: getSlideSteps(slide).length + stopCount - 1 }, (_, position) => {
    const stop = Math.max(0, Math.min(position - sceneStep, stopCount - 1));
    return { step: position - stop, stop };
  });
}

/** Returns a scene that shows the text of a step beside its maps. */
export function withStepText(scene: Scene, { blocks }: SlideStep): Scene {
  return { ...scene, slide: scene.slide && { ...scene.slide, text: blocks.filter((block) => block.kind !== 'plot') } };
}
