import { directionOf, NAME_SUFFIX } from '../figure/bidi.js';
import { wordsIn } from '../figure/prose.js';
import { wordsOf } from '../figure/rich-text.js';
import { formatFactor } from '../formats/numbers.js';
import type { Alignment, Text } from '../formats/talk-script.js';
import type { Plot } from '../picture/plot.js';
import { conditionsOf, verdict } from '../picture/sentences.js';
import type { Block, Slide } from '../talk/deck.js';
import { escapeXml } from './markup.js';
import type { Reel } from './reel.js';

// What a page says in markup, for a screen reader, a search, and a browser that runs no script.

/** An element around someone's text, or nothing if there is none. */
function tagged(tag: string, text: string): string {
  return text && `<${tag}${dirOf(text)}>${escapeWords(text, text)}</${tag}>`;
}

/** The attribute that an element needs if its text is in a right-to-left language. */
function dirOf(text: string): string {
  return directionOf(text) === 'rtl' ? ' dir="rtl"' : '';
}

/** In a right-to-left paragraph, a left-to-right mark keeps a browser from showing LRTA* as *LRTA. */
function escapeWords(words: string, paragraph: string): string {
  return escapeXml(directionOf(paragraph) === 'rtl' ? words.replace(NAME_SUFFIX, '$&\u200e') : words);
}

/** Who runs where, and how it comes out. */
function accountOf(reel: Reel): string {
  const race = reel.goTo(reel.end);
  const { name, grid } = race.setup.level;
  const names = race.lanes.map(({ algorithm }) => algorithm.name).join(' against ');
  return `${names} on ${name} (${[`${grid.width} × ${grid.height}`, ...conditionsOf(race)].join(', ')}). ${verdict(race)}`;
}

export function wordsOfRun(reel: Reel): string {
  const { caption, setup } = reel.scene;
  const paragraphs = [caption, setup.level.about, accountOf(reel)].map((text) => tagged('p', text));
  return [tagged('h1', setup.level.name), ...paragraphs].filter(Boolean).join('\n');
}

/** `reel` is that of a scene. */
export function wordsOfSlide(slide: Slide, index: number, reel: Reel | undefined): string {
  const captions = new Set(reel?.scene.stops.map(({ caption }) => caption));
  const parts = [
    tagged(slide.kind === 'text' && slide.cover ? 'h1' : 'h2', slide.title || `Slide ${index + 1}`),
    slide.notes.length > 0 &&
      `<aside aria-label="Notes">${slide.notes.map((note) => tagged('p', note)).join('')}</aside>`,
    ...(slide.kind === 'text' ? slide.blocks.map(markupOf) : []),
    ...[...captions, reel ? accountOf(reel) : ''].map((text) => tagged('p', text)),
  ];
  return `<section>\n${parts.filter(Boolean).join('\n')}\n</section>`;
}

function markupOf(block: Block): string {
  const dir = block.kind === 'plot' ? '' : dirOf(wordsIn([block]));
  switch (block.kind) {
    case 'heading':
      return `<h3${dir}>${inline(block.text)}</h3>`;
    case 'paragraph':
      return `<p${dir}>${inline(block.text)}</p>`;
    case 'list': {
      const items = block.items.map((item) => `<li>${item.map(markupOf).join('')}</li>`).join('');
      return block.first === undefined ? `<ul${dir}>${items}</ul>` : `<ol start="${block.first}"${dir}>${items}</ol>`;
    }
    case 'quote':
      return `<blockquote${dir}>${block.blocks.map(markupOf).join('')}</blockquote>`;
    case 'code':
      return `<pre><code>${block.lines.map(escapeXml).join('\n')}</code></pre>`;
    case 'table':
      return tableOf(
        block.rows.map((row) => row.map(inline)),
        block.align,
        dir,
      );
    case 'plot':
      return plotAsTable(block.plot);
  }
}

function inline(text: Text): string {
  const phrases = text.map(({ text: words, bold, italic, code }) => {
    const tags = [code && 'code', italic && 'em', bold && 'strong'].filter(Boolean);
    const escaped = code ? escapeXml(words) : escapeWords(words, wordsOf(text));
    return words === '\n' ? '<br>' : tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, escaped);
  });
  return phrases.join('');
}

/** The cells are markup. The first row is the head. */
function tableOf(rows: readonly (readonly string[])[], align: readonly Alignment[], dir = ''): string {
  const rowOf = (cells: readonly string[], tag: string): string =>
    cells.map((cell, i) => `<${tag} class="${align[i] ?? 'right'}">${cell}</${tag}>`).join('');
  return `<table${dir}>${rows.map((cells, i) => `<tr>${rowOf(cells, i === 0 ? 'th' : 'td')}</tr>`).join('')}</table>`;
}

/** Someone who cannot see a plot gets its numbers. */
function plotAsTable(plot: Plot): string {
  const table = (about: string, rows: readonly string[][]): string =>
    tagged('p', [plot.title, about].filter(Boolean).join(': ')) +
    tableOf(
      rows.map((row) => row.map(escapeXml)),
      ['left'],
    );
  if (plot.kind === 'bars') return table('', [['', plot.label], ...plot.bars.map(({ name, text }) => [name, text])]);
  const xs = [...new Set(plot.series.flatMap(({ points }) => points.map(({ x }) => x)))].sort((a, b) => a - b);
  const rows = xs.map((x) => [
    plot.x.ticks?.find(({ value }) => value === x)?.label ?? formatFactor(x),
    ...plot.series.map(({ points }) =>
      points.flatMap((point) => (point.x === x ? formatFactor(point.value) : [])).join(', '),
    ),
  ]);
  return table(plot.y.label, [[plot.x.label, ...plot.series.map(({ name }) => name)], ...rows]);
}
