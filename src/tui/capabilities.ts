import type { ThemeName } from '../formats/play-options.js';
import { type Capabilities, type Theme, TRUE_COLOURS, themeFor } from '../view/theme.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What a person has asked of every screen. */
export interface Look {
  readonly ascii: boolean;
  readonly theme: ThemeName;
}

export function themeOf(environment: Environment, { ascii, theme }: Look): Theme {
  return themeFor(capabilitiesOf(environment, ascii), theme);
}

/** What a terminal can show, judged from its environment. The values are only matched, never used as names. */
export function capabilitiesOf(environment: Environment, ascii: boolean): Capabilities {
  const { TERM = '', COLORTERM, NO_COLOR, LC_ALL, LC_CTYPE, LANG, TMUX, WT_SESSION } = environment;
  const utf8 = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '') || WT_SESSION !== undefined;
  const linux = TERM.startsWith('linux');
  const rich = /256|^tmux|^$/.test(TERM) || Boolean(COLORTERM);
  const claims = /^(truecolor|24bit)$/i.test(COLORTERM ?? '') || WT_SESSION !== undefined;
  // GNU screen passes on its terminal's COLORTERM, but not its colours. tmux reduces them where it must.
  const exact = /direct|kitty|alacritty|ghostty|wezterm|foot/.test(TERM) || (claims && (TMUX || !/^screen/.test(TERM)));
  const colours = NO_COLOR || /^vt\d|-m(ono)?$/.test(TERM) ? 0 : linux ? 16 : exact ? TRUE_COLOURS : rich ? 256 : 16;
  return { colours, glyphs: ascii || !utf8 ? 'ascii' : linux ? 'console' : 'unicode' };
}

/** Glyphs of ambiguous width, one of each family that a terminal may widen by itself. */
const SAMPLE = '█─·▲→';

/** Prints the sample in the second row, asks where that left the cursor, and erases it. */
export const WIDTH_QUESTION = `\x1b[2;1H${SAMPLE}\x1b[6n\x1b[2K`;

/** Whether the answer shows a terminal that draws such glyphs wide, as East Asian ones do, or does not read UTF-8. */
export function widensGlyphs(cursorX: number): boolean {
  return cursorX > SAMPLE.length;
}
