import { generateRandomLevel, RANDOM_LEVEL_KINDS } from '../../experiments/generate/random-level.js';
import { InputError } from '../../formats/input-error.js';
import type { Level } from '../../formats/levels/level.js';
import type { Scorecard } from '../../playback/walk/scorecard.js';
import { describeScore } from '../../render/model/walk/score-text.js';
import { type Frame, rectContains, type Size } from '../../render/text/frame.js';
import { drawLevelMenu, type LevelMenuEntry, type LevelMenuFrame } from '../../render/text/play/menu-frame.js';
import type { Theme } from '../../render/text/theme.js';
import type { MouseInput } from '../io/input-decoder.js';
import type { Screen, ScreenFactory, ScreenHost } from '../io/screen.js';
import { CURSOR_KEYS } from './direction-keys.js';
import { LEVEL_MISMATCH_NOTICE } from './walk/walk-series.js';

/**
 * What the menu can do with a level. Without `play`, the menu is only for walking, and hides the maps so as not to give
 * them away.
 */
export interface MenuActions {
  readonly play?: (level: Level) => ScreenFactory;
  readonly walk: (level: Level) => ScreenFactory;
}

/** Lists levels, and opens the selected one in a screen on top of this one. */
export class MenuScreen implements Screen {
  private selected = 0;
  private notice = '';
  private lastFrame: LevelMenuFrame | undefined;

  constructor(
    private readonly host: ScreenHost,
    private readonly levels: readonly Level[],
    private readonly scorecard: Scorecard,
    private readonly actions: MenuActions,
  ) {}

  private get entries(): (LevelMenuEntry & { readonly level: () => Level })[] {
    const { levels, scorecard, actions } = this;
    const score = describeScore(scorecard);
    const invitation =
      'You are the @, in the same fog as the agent. Reach G at a lower cost than the algorithms to win a point.';
    const about = (intro: string): string => `${score && `${score}. `}${intro} ${invitation}`;
    const nameWithOutcome = ({ name, grid }: Level): string => {
      const outcome = scorecard.outcomeOn(grid);
      return outcome ? `${name}: ${outcome}` : name;
    };
    return [
      ...levels.map((level) => ({
        name: nameWithOutcome(level),
        ...(actions.play ? { about: level.about, shown: level } : { about: about('The levels go from easy to hard.') }),
        level: () => level,
      })),
      ...RANDOM_LEVEL_KINDS.map((kind) => ({
        name: kind === 'maze' ? 'Walk a new maze' : `Walk new ${kind}`,
        about: about('A newly generated level.'),
        level: () => generateRandomLevel(kind),
      })),
    ];
  }

  draw(size: Size, theme: Theme): Frame {
    const { entries } = this;
    const { shown } = entries[this.selected];
    if (shown) this.scorecard.markSeen(shown.grid);
    this.lastFrame = drawLevelMenu(entries, this.selected, this.notice, size, theme);
    return this.lastFrame.frame;
  }

  handleKey(key: string): void {
    const { entries, actions } = this;
    const entry = entries[this.selected];
    const opens = key === 'enter' || key === 'space';
    this.notice = '';
    // Keys can arrive faster than frames, so a level may be played without its preview having been drawn.
    if (opens && entry.shown) this.scorecard.markSeen(entry.shown.grid);
    if (key === 'q' || key === 'Q') this.host.quit();
    else if (key === 'T') this.host.switchTheme();
    else if (opens && entry.shown && actions.play) this.host.open(actions.play(entry.shown));
    else if (opens || key === 'w') this.openWalk(entry.level());
    else this.selected = (this.selected + (CURSOR_KEYS.get(key)?.[1] ?? 0) + entries.length) % entries.length;
  }

  handleMouse({ action, x, y }: MouseInput): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.handleKey(action.replace('wheel-', ''));
    if (action !== 'press' || !this.lastFrame || !rectContains(this.lastFrame.list, x, y)) return;
    const index = this.lastFrame.first + y - this.lastFrame.list.y;
    if (index === this.selected) this.handleKey('enter');
    else if (index < this.entries.length) this.selected = index;
  }

  close(): void {}

  private openWalk(level: Level): void {
    try {
      this.host.open(this.actions.walk(level));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notice = LEVEL_MISMATCH_NOTICE;
    }
  }
}
