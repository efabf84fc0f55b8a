import { quote } from '../input-error.js';
import { type TalkSource, THEMATIC_BREAK } from './talk-source.js';

// Reports the markup of other slide programs that rtsim does not support. Markup that only arranges or styles a slide
// is removed, and any other is shown as typed.

/** A tag that only arranges the content inside it. */
const LAYOUT_TAG = /<\/?(div|center|section|template|p|figure)(\s[^<>]*)?>/gi;
/** A layout tag whose attributes go on over several lines. */
const OPEN_LAYOUT_TAG = /^\s*<div(\s[^<>]*)?$/;
const WRAPPED_LINE = /^\s*<(div|center|p)(\s[^<>]*)?>.*<\/\1>\s*$/;
const LAYOUT_WARNING = 'layout in HTML is not supported, so its tags are left out.';
/** An HTML tag or a Vue component. A bare name in brackets, as in `List<Cell>`, counts only if HTML often uses it. */
const TAG =
  /<\/([a-z][\w-]*)>|<([a-z][\w:-]*)(?:\s+[\w:@-]+=|\s*\/>)|<(b|i|u|em|strong|span|sub|sup|small|kbd|table|ul|li)>/gi;
/** Attributes as in `{.big}` or `{lang="de"}`. Without quotes only known names count, so `{lookahead=4}` is text. */
const HEADING_ATTRIBUTES =
  /^( {0,3}#{1,6}(?:\s.*?)?)\s*\{((?:[.#][a-z]|[a-z][\w-]+=["']|(?:data-|background|visibility|transition|label|lang)[\w-]*=)[^{}]*)\}\s*$/i;
/** The start of a style sheet or a script. A tag that a sentence follows is only being talked about. */
const CODE_ELEMENT = /^\s*<(style|script)\b(?![^<>]*> \p{L}+ \p{L}[^<>{}=;]*$)/iu;

/** Patterns for the text of a line, each with its warning. */
const REPORTED_MARKUP: readonly (readonly [RegExp, string])[] = [
  [/~~\S.*~~/, 'struck-out text is not supported, so "~~" is shown as typed.'],
  [/\]\{[.#][a-z]/i, 'attributes in braces are not supported, and are shown as typed.'],
  [/^\s*\\[a-z]{3,}/, 'LaTeX commands outside a formula are not supported, and are shown as typed.'],
  [/^(<<< |FILE: |!include )/, 'other files cannot be included, so this line is shown as typed.'],
  [/^--\s*$/, '"--" does not separate slides or steps. Use "---" or "<!-- pause -->".'],
  [/^: {1,3}\S/, 'definition lists and table captions are not supported, so ":" is shown as typed.'],
  [/^\+[-=:]{3,}[-=:+]*\+\s*$|^\s*-{3,}( +-{3,})+\s*$/, 'this kind of table is not supported. Put "|" between cells.'],
  [/^\s*>\s*\[![a-z]+\]/i, 'alerts are not supported, so this is shown as an ordinary quotation.'],
  [/!\[bg\b/, 'backgrounds are not supported, so this is treated as an ordinary picture.'],
];

export function removeUnsupportedMarkup(source: TalkSource, line: number): void {
  const { lines, warnings } = source;
  const info = source.fences.get(line);
  if (info && lines[line] && /^(mermaid|plantuml|d2)\b|\s\+[a-z]|\{[\d*a]|\[\d|^\{=/.test(info))
    warnings.add(line, `${quote(info)} is not supported, so this block is shown as plain code.`);

  const text = source.withoutCodeOrComments(line);
  const element = CODE_ELEMENT.exec(text)?.[1];
  const heading = HEADING_ATTRIBUTES.exec(text);
  if (element) {
    let last = line;
    while (last < lines.length && !lines[last].includes(`</${element}>`)) last++;
    source.take(line, last < lines.length ? last + 1 : source.findLine(line, THEMATIC_BREAK));
    warnings.add(line, `<${element}> is not supported, and is left out.`);
  } else if (/^::[\w-]+::\s*$/.test(text)) {
    warnings.add(line, `${quote(source.take(line, line + 1).trim())} is not supported, so the slide has one column.`);
  } else if (OPEN_LAYOUT_TAG.test(text) && source.findLine(line, />\s*$/) < source.findLine(line, /^\s*$/)) {
    source.take(line, source.findLine(line, />\s*$/) + 1);
    warnings.add(line, LAYOUT_WARNING);
  } else if (WRAPPED_LINE.test(text) || (text.trim() && !text.replace(LAYOUT_TAG, '').trim())) {
    lines[line] = lines[line].replace(LAYOUT_TAG, (tag, _name, _attributes, at) => (text[at] === '<' ? '' : tag));
    if (/<\w/.test(text)) warnings.add(line, LAYOUT_WARNING);
    removeUnsupportedMarkup(source, line);
  } else if (heading) {
    lines[line] = lines[line].slice(0, heading[1].length);
    if (/visibility="?hidden/.test(heading[2])) source.hiddenSlides.push(line);
    else warnings.add(line, "a heading's attributes are not supported, and are left out.");
  } else {
    for (const [pattern, warning] of REPORTED_MARKUP) if (pattern.test(text)) warnings.add(line, warning);
    if (text.replace(/<br\s*\/?>/gi, '').search(TAG) >= 0)
      warnings.add(line, 'HTML is not supported, and is shown as typed.');
    if (source.settings.program === 'marp' && /^\s*(\*|\d+\)) /.test(text) && !/^\s*(\*|\d+\)) /.test(lines[line - 1]))
      warnings.add(line, 'this list is shown all at once. Put "<!-- pause -->" between the items to reveal them.');
  }
}
