const heading = { id: 'test', title: '', details: [] };
const ticks = [1, 4, 16].map((value) => ({ value, label: String(value) }));

/** One series that falls and has intervals, and one that rises and has none. */
export const LINES = {
  ...heading,
  kind: 'lines',
  x: { label: 'lookahead', from: 0.9, to: 18, ticks },
  y: { label: 'cost', from: 7, to: 1400 },
  series: [
    {
      name: 'slow',
      styleIndex: 0,
      points: [600, 150, 100].map((value, i) => ({ x: 4 ** i, value, range: [value / 2, value * 2] })),
    },
    { name: 'fast', styleIndex: 2, points: [10, 20, 30].map((value, i) => ({ x: 4 ** i, value })) },
  ],
};

export const BARS = {
  ...heading,
  kind: 'bars',
  label: 'cost',
  bars: [
    { name: 'slow', styleIndex: 0, value: 80, range: [60, 100], text: '80.0' },
    { name: 'fast', styleIndex: 2, value: 20, range: [15, 30], text: '20.0' },
  ],
};
