import { quote } from '../input-error.js';
import { type FrontMatterEntry, findFrontMatter } from './front-matter.js';
import type { LineWarnings } from './line-warnings.js';

const COVER_KEYS = ['subtitle', 'sub-title', 'author', 'authors', 'institute', 'event', 'location', 'date'];
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i;

/** What a talk's front matter says. Comments in the talk can change some of it. */
export interface TalkSettings {
  title?: FrontMatterEntry;
  /** The lines below the title on the cover. */
  readonly coverLines: FrontMatterEntry[];
  language?: string;
  /** The program that the talk was written for, where that is known and changes the meaning of its text. */
  program?: 'marp' | 'pandoc' | 'presenterm' | 'reveal';
  /** The levels of the headings that begin a slide. */
  slideHeadingLevels?: readonly number[];
  /** Whether each underlined heading begins a slide. */
  breaksAtUnderlinedHeadings?: boolean;
  /** Whether lists are revealed one item at a time. */
  incremental?: boolean;
  /** Further lines that separate slides. */
  readonly separators: string[];
  /** The text at the start of a line that begins the speaker's notes. */
  notesSeparator?: string;
  /** The line of a setting that hides the first slide. */
  hidesFirstSlideAt?: number;
}

/** Reads the front matter of a talk, and blanks its lines. */
export function extractSettings(lines: string[], warnings: LineWarnings): TalkSettings {
  const settings: TalkSettings = { coverLines: [], separators: [] };
  const frontMatter = findFrontMatter(lines);
  if (!frontMatter) return settings;
  if (lines[0].startsWith('%')) settings.program = 'pandoc';
  for (const entry of frontMatter.entries) {
    for (const name of applyEntry(settings, entry)) warnings.add(entry.line, `${quote(name)} is not used.`);
  }
  lines.fill('', 0, frontMatter.end + 1);
  return settings;
}

/** Applies one entry of front matter, and returns the names of whatever it did not use. */
function applyEntry(settings: TalkSettings, entry: FrontMatterEntry): string[] {
  const { key, name, value, text, line } = entry;
  if (key === 'marp') settings.program = 'marp';
  if (/^(revealoptions|highlighttheme|(vertical|notes)?separator)$/.test(key)) settings.program = 'reveal';

  const levels = ['slide-level', 'headingdivider'].includes(key) && parseHeadingLevels(text);
  const separator = key.endsWith('separator') && separatorToText(text);
  if (key === 'title') {
    const earlier = settings.title;
    settings.title = entry;
    return earlier ? [`${earlier.name}: ${earlier.text}`] : [];
  }
  if (key === 'lang' && LANGUAGE_TAG.test(text)) settings.language = text;
  else if (COVER_KEYS.includes(key) && text) settings.coverLines.push(entry);
  else if (levels) settings.slideHeadingLevels = levels;
  else if (key === 'incremental') settings.incremental = text === 'true';
  else if (key === 'notesseparator' && separator) settings.notesSeparator = separator;
  else if (/^(vertical)?separator$/.test(key) && separator) settings.separators.push(separator);
  else if (hidesSlide(entry)) settings.hidesFirstSlideAt = line;
  else if (key === 'options' && value && typeof value === 'object') return applyPresentermOptions(settings, value);
  else return [name];
  return [];
}

function applyPresentermOptions(settings: TalkSettings, options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === 'implicit_slide_ends') settings.breaksAtUnderlinedHeadings = value === 'true';
    else if (name === 'incremental_lists') settings.incremental = value === 'true';
    else if (name !== 'end_slide_shorthand') return `options.${name}`;
    settings.program = 'presenterm';
    return [];
  });
}

/** Whether an entry is one of Slidev's two ways to leave a slide out. */
export function hidesSlide({ key, text }: FrontMatterEntry): boolean {
  return (key === 'hide' || key === 'disabled') && text === 'true';
}

/** Parses a level, which includes the levels above it, or a list of levels. `false` and 0 mean none. */
export function parseHeadingLevels(text: string): number[] | undefined {
  if (/^([0-6]|false)$/.test(text)) return [1, 2, 3, 4, 5, 6].filter((level) => level <= Number(text));
  return /^\[?[1-6](, *[1-6])*\]?$/.test(text) ? text.match(/\d/g)?.map(Number) : undefined;
}

/**
 * reveal-md's separators are regular expressions, but nearly always plain text between anchors or line ends. Returns
 * that text, or undefined for any other expression.
 */
function separatorToText(pattern: string): string | undefined {
  const text = pattern.replace(/^\^|\$$|\\r\??|\\n|\\s\*/g, '').trim();
  return /[\\[(|?]/.test(text) ? undefined : text;
}
