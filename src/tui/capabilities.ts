import type { Capabilities } from '../view/theme.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** What a terminal can show, judged from its environment. The values are only matched, never used as names. */
export function capabilitiesOf(environment: Environment, ascii: boolean): Capabilities {
  const { TERM = '', COLORTERM, NO_COLOR, LC_ALL, LC_CTYPE, LANG, WT_SESSION } = environment;
  const utf8 = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '') || WT_SESSION !== undefined;
  const linux = TERM.startsWith('linux');
  const rich = /256|direct|kitty|alacritty|ghostty|wezterm|foot|^tmux|^$/.test(TERM) || Boolean(COLORTERM);
  const colours = NO_COLOR || /^vt\d|-m(ono)?$/.test(TERM) ? 0 : rich && !linux ? 256 : 16;
  return { colours, glyphs: ascii || !utf8 ? 'ascii' : linux ? 'console' : 'unicode' };
}
