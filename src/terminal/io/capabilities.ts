import type { ThemeName } from '../../formats/options/play-options.js';
import { createTheme, type TerminalCapabilities, type Theme, TRUE_COLOURS } from '../../render/text/theme.js';

export type EnvironmentVariables = Readonly<Record<string, string | undefined>>;

/** The user's choices that apply to every screen: ASCII-only output and the theme. */
export interface AppearanceOptions {
  readonly ascii: boolean;
  readonly theme: ThemeName;
}

/** Returns the requested theme, adapted to what the terminal can show. */
export function detectTheme(environment: EnvironmentVariables, { ascii, theme }: AppearanceOptions): Theme {
  return createTheme(detectCapabilities(environment, ascii), theme);
}

/**
 * Works out a terminal's colours and glyphs from its environment variables. The values may come from a remote client,
 * so they are only matched against patterns, never used as names.
 */
export function detectCapabilities(environment: EnvironmentVariables, ascii: boolean): TerminalCapabilities {
  const { TERM = '', COLORTERM, NO_COLOR, LC_ALL, LC_CTYPE, LANG, TMUX, WT_SESSION } = environment;
  const utf8 = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '') || WT_SESSION !== undefined;
  const linux = TERM.startsWith('linux');
  const has256Colours = /256|^tmux|^$/.test(TERM) || Boolean(COLORTERM);
  const claimsTrueColour = /^(truecolor|24bit)$/i.test(COLORTERM ?? '') || WT_SESSION !== undefined;
  // GNU screen passes on the outer terminal's COLORTERM but not its 24-bit colours. tmux converts colours itself where
  // needed.
  const hasTrueColour =
    /direct|kitty|alacritty|ghostty|wezterm|foot/.test(TERM) || (claimsTrueColour && (TMUX || !/^screen/.test(TERM)));
  const colours =
    NO_COLOR || /^vt\d|-m(ono)?$/.test(TERM) ? 0 : linux ? 16 : hasTrueColour ? TRUE_COLOURS : has256Colours ? 256 : 16;
  return { colours, glyphs: ascii || !utf8 ? 'ascii' : linux ? 'console' : 'unicode' };
}

/** Glyphs of ambiguous width: one from each group that a terminal may draw double-width. */
const WIDTH_SAMPLE = '█─·▲→';

/** Prints the sample on the second row, asks the terminal for the cursor position, and erases the row. */
export const GLYPH_WIDTH_QUERY = `\x1b[2;1H${WIDTH_SAMPLE}\x1b[6n\x1b[2K`;

/**
 * Whether the reply to `GLYPH_WIDTH_QUERY` shows that the terminal draws these glyphs wide, as East Asian terminals do,
 * or does not support UTF-8.
 */
export function widensGlyphs(cursorX: number): boolean {
  return cursorX > WIDTH_SAMPLE.length;
}
