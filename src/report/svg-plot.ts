import { formatNumber } from '../formats/numbers.js';
import { escapeXml } from '../formats/xml.js';
import { widthOf } from '../view/text-layout.js';
import { axisOf, type Plot } from './plots.js';

const [LEFT, TOP, WIDTH, HEIGHT] = [110, 56, 560, 380];
const LEGEND_ROW = 24;
/** Okabe and Ito's colours, which colour-blind people can tell apart. Markers and dashes differ too. */
const COLOURS = ['#0072b2', '#56b4e9', '#009e73', '#d55e00', '#e69f00', '#cc79a7', '#000000'];
const MARKERS = [
  'M-4-4h8v8h-8z',
  'M0-6l6 10h-12z',
  'M0-6l6 6l-6 6l-6-6z',
  'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0',
  'M0 6l6-10h-12z',
];

export function plotAsSvg(plot: Plot): string {
  const [xAxis, yAxis] = [axisOf(plot, 0), axisOf(plot, 1)];
  const xOf = (value: number): number => Math.round(LEFT + 12 + xAxis.place(value) * (WIDTH - 24));
  const yOf = (value: number): number => Math.round(TOP + HEIGHT - 12 - yAxis.place(value) * (HEIGHT - 24));
  const text = (x: number, y: number, words: string, more = 'text-anchor="middle"'): string =>
    `<text x="${x}" y="${y}" ${more}>${escapeXml(words)}</text>`;
  const legendLeft = LEFT + WIDTH + 24;

  const lines = plot.series.flatMap(({ name, points }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const pen = `fill="none" stroke="${colour}" stroke-width="2.5"${i >= COLOURS.length ? ' stroke-dasharray="7 4"' : ''}`;
    const marker = (x: number, y: number): string =>
      `<path transform="translate(${x} ${y})" d="${MARKERS[i % MARKERS.length]}" fill="${colour}"/>`;
    const y = TOP + 12 + i * LEGEND_ROW;
    return [
      `<polyline points="${points.map(([a, b]) => `${xOf(a)},${yOf(b)}`).join(' ')}" ${pen}/>`,
      ...points.map(([a, b]) => marker(xOf(a), yOf(b))),
      `<path d="M${legendLeft} ${y}h32" ${pen}/>`,
      marker(legendLeft + 16, y),
      text(legendLeft + 40, y + 5, name, 'text-anchor="start"'),
    ];
  });
  const width = legendLeft + 56 + 10 * Math.max(...plot.series.map(({ name }) => widthOf(name)));
  const height = TOP + Math.max(HEIGHT + 64, plot.series.length * LEGEND_ROW + 16);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="15">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(LEFT + WIDTH / 2, 34, plot.title, 'text-anchor="middle" font-size="19" font-weight="bold"'),
    ...xAxis.ticks.map(
      (tick) =>
        `<path d="M${xOf(tick)} ${TOP}v${HEIGHT}" stroke="#ddd"/>${text(xOf(tick), TOP + HEIGHT + 22, formatNumber(tick, 4))}`,
    ),
    ...yAxis.ticks.map(
      (tick) =>
        `<path d="M${LEFT} ${yOf(tick)}h${WIDTH}" stroke="#ddd"/>${text(LEFT - 8, yOf(tick) + 5, formatNumber(tick, 4), 'text-anchor="end"')}`,
    ),
    `<rect x="${LEFT}" y="${TOP}" width="${WIDTH}" height="${HEIGHT}" fill="none" stroke="#444"/>`,
    text(LEFT + WIDTH / 2, TOP + HEIGHT + 48, `${plot.xLabel} (log scale)`),
    text(-TOP - HEIGHT / 2, 18, `${plot.yLabel} (log scale)`, 'text-anchor="middle" transform="rotate(-90)"'),
    ...lines,
    '</svg>\n',
  ].join('\n');
}
