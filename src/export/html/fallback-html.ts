import { formatFactor } from '../../formats/format-numbers.js';
import type { Plot } from '../../formats/results/plot-data.js';
import type { ColumnAlignment, RichText } from '../../formats/talks/talk-script.js';
import type { Slide, SlideBlock } from '../../playback/talk/deck.js';
import { detectTextDirection, NAME_SUFFIX } from '../../render/canvas/bidi.js';
import { wordsIn } from '../../render/canvas/slides/prose-layout.js';
import { wordsOf } from '../../render/canvas/slides/rich-text.js';
import { describeRaceConditions, describeRaceResult, describeRacer } from '../../render/model/descriptions.js';
import { escapeXml } from '../escape-xml.js';
import type { SceneReplay } from '../scene-replay.js';

// A page's content as plain HTML, for screen readers, search engines and browsers that run no scripts.

/** Wraps escaped text in an element. Returns an empty string if the text is empty. */
function textElement(tag: string, text: string): string {
  return text && `<${tag}${dirOf(text)}>${escapeWords(text, text)}</${tag}>`;
}

/** The attribute that an element needs if its text is in a right-to-left language. */
function dirOf(text: string): string {
  return detectTextDirection(text) === 'rtl' ? ' dir="rtl"' : '';
}

/** In a right-to-left paragraph, a left-to-right mark keeps a browser from showing LRTA* as *LRTA. */
function escapeWords(words: string, paragraph: string): string {
  return escapeXml(detectTextDirection(paragraph) === 'rtl' ? words.replace(NAME_SUFFIX, '$&\u200e') : words);
}

/** Says which algorithms ran on which level, and what the result was. */
function describeRun(replay: SceneReplay): string {
  const race = replay.goTo(replay.end);
  const { name, grid } = race.setup.level;
  const names = race.racers.map((racer) => describeRacer(race, racer)).join(' against ');
  return `${names} on ${name} (${[`${grid.width} × ${grid.height}`, ...describeRaceConditions(race)].join(', ')}). ${describeRaceResult(race)}`;
}

export function runToFallbackHtml(replay: SceneReplay): string {
  const { caption, setup } = replay.scene;
  const paragraphs = [caption, setup.level.about, describeRun(replay)].map((text) => textElement('p', text));
  return [textElement('h1', setup.level.name), ...paragraphs].filter(Boolean).join('\n');
}

/** `replay` is the slide's scene, or undefined for a text slide. */
export function slideToFallbackHtml(slide: Slide, index: number, replay: SceneReplay | undefined): string {
  const captions = new Set(replay?.scene.stops.map(({ caption }) => caption));
  const parts = [
    textElement(slide.kind === 'text' && slide.cover ? 'h1' : 'h2', slide.title || `Slide ${index + 1}`),
    slide.notes.length > 0 &&
      `<aside aria-label="Notes">${slide.notes.map((note) => textElement('p', note)).join('')}</aside>`,
    ...slide.blocks.map(blockToHtml),
    ...[...captions, replay ? describeRun(replay) : ''].map((text) => textElement('p', text)),
  ];
  return `<section>\n${parts.filter(Boolean).join('\n')}\n</section>`;
}

function blockToHtml(block: SlideBlock): string {
  const dir = block.kind === 'plot' ? '' : dirOf(wordsIn([block]));
  switch (block.kind) {
    case 'heading':
      return `<h3${dir}>${inlineTextToHtml(block.text)}</h3>`;
    case 'paragraph':
    case 'formula':
    case 'picture':
      return `<p${dir}>${inlineTextToHtml(block.text)}</p>`;
    case 'list': {
      const items = block.items.map((item) => `<li>${item.map(blockToHtml).join('')}</li>`).join('');
      return block.first === undefined ? `<ul${dir}>${items}</ul>` : `<ol start="${block.first}"${dir}>${items}</ol>`;
    }
    case 'quote':
      return `<blockquote${dir}>${block.blocks.map(blockToHtml).join('')}</blockquote>`;
    case 'code':
      return `<pre><code>${block.lines.map(escapeXml).join('\n')}</code></pre>`;
    case 'table':
      return tableToHtml(
        block.rows.map((row) => row.map(inlineTextToHtml)),
        block.align,
        dir,
      );
    case 'plot':
      return plotAsTable(block.plot);
  }
}

function inlineTextToHtml(text: RichText): string {
  const phrases = text.map(({ text: words, bold, italic, code }) => {
    const tags = [code && 'code', italic && 'em', bold && 'strong'].filter(Boolean);
    const escaped = code ? escapeXml(words) : escapeWords(words, wordsOf(text));
    return words === '\n' ? '<br>' : tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, escaped);
  });
  return phrases.join('');
}

/** The cells must already be HTML. The first row is the header. */
function tableToHtml(rows: readonly (readonly string[])[], align: readonly ColumnAlignment[], dir = ''): string {
  const rowToHtml = (cells: readonly string[], tag: string): string =>
    cells.map((cell, i) => `<${tag} class="${align[i] ?? 'right'}">${cell}</${tag}>`).join('');
  return `<table${dir}>${rows.map((cells, i) => `<tr>${rowToHtml(cells, i === 0 ? 'th' : 'td')}</tr>`).join('')}</table>`;
}

/** Gives a plot's numbers as a table, for readers who cannot see the plot. */
function plotAsTable(plot: Plot): string {
  const table = (about: string, rows: readonly string[][]): string =>
    textElement('p', [plot.title, about].filter(Boolean).join(': ')) +
    tableToHtml(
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
