import { parseDocument } from 'yaml';
import { parseKeyValue, sanitizeText } from '../text.js';

// Finds and parses the blocks of settings that slide programs keep in a Markdown file.

/** One top-level `key: value` of front matter. */
export interface FrontMatterEntry {
  /** The key in lower case, with hyphens for underscores. */
  readonly key: string;
  /** The key as it was typed. */
  readonly name: string;
  /** The value as YAML gives it. Every scalar is a string, so that dates and numbers stay as they were typed. */
  readonly value: unknown;
  /** The value as one line of text. A list is joined with commas. */
  readonly text: string;
  /** The index of the key's line, from 0. */
  readonly line: number;
}

export interface FrontMatter {
  readonly entries: readonly FrontMatterEntry[];
  /** The index of the block's last line. */
  readonly end: number;
}

const KEY_LINE = /^(["']?)([\p{L}_$][\p{L}\d_.-]*)\1[ \t]*:(?:\s+|$)/u;
/** Lines that can follow a key in YAML: indented or empty lines, comments, list items and closing brackets. */
const CONTINUATION_LINE = /^(\s|$|#|- |[\]}]\s*$)/;
/** One of these keys tells front matter from a slide whose text happens to look like YAML. */
const TALK_KEY =
  /^(title|sub-?title|authors?|date|lang|marp|theme|paginate|-?class|layout|options|separator|slide-level)$/;
/** The same for the settings of one slide, which Slidev allows after any slide break. */
const SLIDE_KEY =
  /^(layout|layoutClass|class|transition|background|image|src|hide|disabled|hideInToc|clicks|level|title|zoom|routeAlias|preload|dragPos)$/;

/** Finds the front matter at the top of a talk. It is YAML between lines of `---`, or pandoc's lines of `%`. */
export function findFrontMatter(lines: readonly string[]): FrontMatter | undefined {
  const start = lines.findIndex((line) => line.trim() !== '');
  if (start < 0) return undefined;
  if (/^%( |$)/.test(lines[0])) return parseTitleBlock(lines);
  const block = parseYamlBlock(lines, start);
  if (!block) return undefined;
  const body = lines.slice(start + 1, block.end);
  const isPlainSettings = start === 0 && parseKeyValue(body[0]) && body.every((line) => /^([a-z\s]|$)/.test(line));
  // A heading is also a YAML comment. With an empty line after it, it more likely begins a slide.
  const opensWithHeading = /^\s*#+ [^\n]*\n\s*\n/.test(body.join('\n'));
  const hasKey = (pattern: RegExp): boolean => block.entries.some(({ key }) => pattern.test(key));
  return isPlainSettings || hasKey(opensWithHeading ? /^(title|marp|theme)$/ : TALK_KEY) ? block : undefined;
}

/** Finds the settings of one slide, if they follow the slide break at line `start`. */
export function findSlideFrontMatter(lines: readonly string[], start: number): FrontMatter | undefined {
  const block = lines[start + 1]?.trim() ? parseYamlBlock(lines, start) : undefined;
  return block?.entries.some(({ name }) => SLIDE_KEY.test(name)) ? block : undefined;
}

/** Parses the block that opens with `---` at line `start`. Returns undefined if it does not have the shape of YAML. */
function parseYamlBlock(lines: readonly string[], start: number): FrontMatter | undefined {
  if (lines[start].trim() !== '---') return undefined;
  const keyLines: number[] = [];
  for (let i = start + 1; i < lines.length; i++) {
    if (/^( ?---|\.\.\.)\s*$/.test(lines[i])) {
      const entries = keyLines.map((line, k) => parseEntry(lines.slice(line, keyLines[k + 1] ?? i), line));
      return entries.length > 0 ? { entries, end: i } : undefined;
    }
    if (KEY_LINE.test(lines[i])) keyLines.push(i);
    else if (!(keyLines.length > 0 ? CONTINUATION_LINE : /^\s*(#|$)/).test(lines[i])) return undefined;
  }
  return undefined;
}

/**
 * Parses one key with its value. People often write values that are not valid YAML, such as a title with a colon, so
 * each entry is parsed by itself, and an invalid value is taken as typed.
 */
function parseEntry(lines: readonly string[], line: number): FrontMatterEntry {
  const [prefix, , name] = KEY_LINE.exec(lines[0]) as RegExpExecArray;
  const key = name.toLowerCase().replaceAll('_', '-');
  const valueLines = [lines[0].slice(prefix.length), ...lines.slice(1)];
  const typed = valueLines
    .filter((each, i) => i === 0 || !each.startsWith('#'))
    .map((each) => each.trim())
    .join(' ')
    .trim();
  // In YAML these would lose text: "Lecture #2" as a comment, "&c" as an anchor, and TeX as escape sequences.
  const isMisread = /^[^"'|>].* #(\S| \d+\s*$)|^[#&!]\S|^! |^".*(?<!\\)\\([a-z]{2}| )/.test(valueLines[0]);
  const parsed = isMisread ? undefined : parseYaml(`key: ${valueLines.join('\n')}`);
  const isBracketedTitle = key === 'title' && typeof parsed !== 'string' && /^[[{]/.test(typed);
  const value = parsed === undefined || isBracketedTitle ? typed.replace(/^(["'])((?:(?!\1 ).)*)\1$/, '$2') : parsed;
  return { key, name, value, text: sanitizeText(valueToText(value) ?? typed).trim(), line };
}

function parseYaml(entry: string): unknown {
  const document = parseDocument(entry, { schema: 'failsafe', logLevel: 'silent' });
  if (document.errors.length > 0) return undefined;
  try {
    return document.toJS({ maxAliasCount: 0 }).key ?? '';
  } catch {
    // The value has an alias, which is what `*Emphasis*` is in YAML.
    return undefined;
  }
}

/** Returns undefined for a value that has no obvious text. */
function valueToText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.replace(/\s*\n\s*/g, ' ');
  if (!value || typeof value !== 'object') return undefined;
  // A mapping describes an author in pandoc, as in `name: A` and `affiliation: B`.
  if (!Array.isArray(value) && !('name' in value)) return undefined;
  const parts = Object.values(value).map(valueToText);
  if (parts.includes(undefined)) return undefined;
  return Array.isArray(value) || parts.length < 2 ? parts.join(', ') : `${parts[0]} (${parts.slice(1).join(', ')})`;
}

/** Parses pandoc's title block: up to three lines that begin with `%`, for the title, the authors and the date. */
function parseTitleBlock(lines: readonly string[]): FrontMatter {
  const entries: FrontMatterEntry[] = [];
  let next = 0;
  for (const key of ['title', 'author', 'date']) {
    if (!lines[next]?.startsWith('%')) break;
    const line = next++;
    while (/^\s+\S/.test(lines[next] ?? '')) next++;
    const parts = [lines[line].slice(1), ...lines.slice(line + 1, next)].map((part) => part.trim()).filter(Boolean);
    const text = sanitizeText(parts.join(key === 'author' ? ', ' : ' '));
    entries.push({ key, name: key, value: text, text, line });
  }
  return { entries, end: next - 1 };
}
