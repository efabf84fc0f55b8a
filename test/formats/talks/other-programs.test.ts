import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/formats/input-error.js';
import { parseMarkdownTalk } from '../../../src/formats/talks/parse-markdown-talk.js';
import { outlineSlide } from '../../../src/playback/talk/outline.js';

/** Parses a talk, and returns each slide's title and lines, its notes, and the warnings without the file's name. */
function read(text) {
  const warnings = [];
  const { slides } = parseMarkdownTalk(text, 'a.md', (warning) => warnings.push(warning.replace('a.md:', '')));
  const shown = slides.map((slide) => [slide.title, ...outlineSlide({ ...slide, kind: 'text' })]);
  return { slides, shown, notes: slides.map(({ notes }) => notes), warnings };
}

describe('front matter', () => {
  test.each([
    ['title: T\nauthor:\n- A\n- B\n---', ['T', 'A, B']],
    ['# my settings\ntitle: T\n---', ['T']],
    ['title: T\nauthor: A\n...', ['T', 'A']],
    ['title: >\n  Two\n  lines\nauthor: [A, B]\nsub_title: S\ninstitute: U\n---', ['Two lines', 'A, B', 'S', 'U']],
    ['title: T\nauthor:\n  - name: A\n    affiliation: U\n---', ['T', 'A (U)']],
    ["Title: 'It''s' # a comment\ndate: 2024-01-02\nevent: 1.10\n---", ["It's", '2024-01-02', '1.10']],
  ])('%j is read as YAML', (yaml, cover) => {
    const { shown, slides, warnings } = read(`---\n${yaml}\n\n## One\n\nText`);
    expect([shown, slides[0].cover, warnings]).toEqual([[cover, ['One', 'Text']], true, []]);
  });

  test.each([
    'Search: a story',
    'Lecture #2',
    '*Real* time',
    '[Draft] A',
    '[Draft]',
    '"A" or "B"',
    '@home',
    'Part # 2',
    '! Look',
    '&c',
    '{x}',
    '- 1 -',
  ])('the title %s is taken as typed', (title) => {
    expect(read(`---\ntitle: ${title}\nauthor: [A, B]\n---\nx`).shown[0]).toEqual([title, 'A, B']);
  });

  test("pandoc's title block makes a cover, and its headings begin slides", () => {
    expect(read('% T\n% A; B\n% May\n\n# Part\n\n## One\nx\n\n### Sub\ny\n\n---\n\nz\n\n## Two\nw').shown).toEqual([
      ['T', 'A; B', 'May'],
      ['Part'],
      ['One', 'x', 'Sub', 'y'],
      ['', 'z'],
      ['Two', 'w'],
    ]);
  });

  test('a first slide that looks like YAML stays a slide', () => {
    expect(read('---\n# Agenda\n\ndate: today\n---\nx').shown[0]).toEqual(['Agenda', 'date: today']);
    expect(read('x\n\n---\ncost: 3\n---\ny').shown).toEqual([
      ['', 'x'],
      ['', 'cost: 3'],
      ['', 'y'],
    ]);
  });

  test('whatever is not shown is reported', () => {
    expect(read('---\n_class: lead\nauthor: A\n---\nx').warnings).toEqual([
      '2:1: "_class" is not used.',
      '3:1: "author" is not shown, because a cover needs a "title".',
    ]);
  });
});

describe('slide breaks', () => {
  test.each([
    ['presenterm', 'A\n===\n\nx\n\n<!-- end_slide -->\n\nB\n---\n\ny'],
    ['implicit ends in presenterm', '---\noptions:\n  implicit_slide_ends: true\n---\nA\n---\nx\n\nB\n---\ny'],
    ["pandoc's slide level", '---\nslide-level: 2\n---\n## A\nx\n## B\ny\n\n---'],
    ["Marp's divider", '<!-- headingDivider: 2 -->\n## A\nx\n## B\ny\n\n---'],
    ['reveal-md', '## A\nx\n\n----\n\n## B\ny'],
    ["reveal-md's own separators", '---\nverticalSeparator: ^<!--v-->$\n---\n## A\nx\n<!--v-->\n## B\ny'],
  ])('%s', (_, text) => {
    const { shown, slides, notes, warnings } = read(text);
    expect(shown).toEqual([
      ['A', 'x'],
      ['B', 'y'],
    ]);
    expect([slides.some(({ cover }) => cover), notes.flat(), warnings]).toEqual([false, [], []]);
  });

  test("Slidev's settings for a slide are not a slide", () => {
    const { shown, warnings } = read(
      '## A\n\n---\nlayout: two-cols\n---\n\n## B\nx\n::right::\ny\n\n---\nsrc: ./c.md\n---',
    );
    expect(shown).toEqual([['A'], ['B', 'x', 'y']]);
    expect(warnings.join('\n')).toMatch(/^4:1: "layout".*\n9:1: "::right::".*\n13:1: the slides in ".\/c.md"/);
  });

  test('three titles in a file without breaks are three slides, and two may be one', () => {
    expect(read('## A\nx\n## B\ny\n## C')).toMatchObject({ shown: [['A', 'x'], ['B', 'y'], ['C']], warnings: [] });
    expect(read('## A\nx\n## B\ny')).toMatchObject({
      shown: [['A', 'x', 'B', 'y']],
      warnings: [expect.stringMatching(/^3:1: .*slide-level/)],
    });
  });

  test('notes do not make a slide so long that it is divided at its subheadings', () => {
    const notes = '<!-- Say this. -->\n\n'.repeat(5);
    expect(read(`# T\n## Pros\nx\n${notes}## Cons\ny\n${notes}`).shown).toEqual([['T', 'Pros', 'x', 'Cons', 'y']]);
  });

  test('subheadings stay on their slide, with a warning that names the convention', () => {
    const { shown, warnings } = read('# T\n## Pros\nx\n## Cons\ny');
    expect(shown).toEqual([['T', 'Pros', 'x', 'Cons', 'y']]);
    expect(warnings).toEqual([expect.stringMatching(/^2:1: .*pandoc.*"slide-level: 2"/)]);
    expect(read('## T\nx\n## U\ny\n\n---\nz')).toMatchObject({
      shown: [
        ['T', 'x', 'U', 'y'],
        ['', 'z'],
      ],
      warnings: [],
    });
  });

  test.each([
    '---\nhide: true\n---\nsecret',
    '---\n<!-- skip_slide -->\nsecret',
    '---\n<!-- .slide: data-visibility="hidden" -->\nsecret',
    '---\n## secret {visibility="hidden"}',
  ])('a hidden slide is left out: %j', (slide) => {
    const { shown, warnings } = read(`x\n\n${slide}\n\n---\n\ny`);
    expect([shown, warnings]).toEqual([
      [
        ['', 'x'],
        ['', 'y'],
      ],
      [expect.stringMatching(/^4:1: .*hidden/)],
    ]);
  });
});

describe('notes', () => {
  test.each([
    '???\nOne.\n\nTwo.',
    '::: notes\nOne.\n\nTwo.\n:::',
    ':::: {.notes}\nOne.\n\n::: box\nTwo.\n:::\n::::',
    '<aside class="notes">\nOne.\n\nTwo.\n</aside>',
    '\\note{One.\n\nTwo.}',
    '::: Notes\nOne.\n\nTwo.\n:::',
    '<aside data-markdown class="small notes">\nOne.\n\nTwo.\n</aside>',
    '<aside class=notes>One.</aside> <aside class=notes>Two.</aside>',
    '  \\note[item]{One.} \\note<2>{Two.}',
    '<!-- speaker_note: One. -->\n<!--\nspeaker_note: |\n  Two.\n-->',
  ])('%j is for the speaker', (note) => {
    expect(read(`## A\nx\n${note}\n---\ny`)).toMatchObject({
      shown: [
        ['A', 'x'],
        ['', 'y'],
      ],
      notes: [['One.', 'Two.'], []],
      warnings: [],
    });
  });

  test('"Note:" before text is for the speaker only in a talk for reveal-md', () => {
    expect(read('x\n\nNote: y')).toMatchObject({
      shown: [['', 'x', 'Note: y']],
      warnings: [expect.stringMatching(/^3:1: "Note:" is shown to the audience.*notesSeparator/)],
    });
    expect(read('---\nnotesSeparator: "Note:"\n---\nx\n\nNote: y')).toMatchObject({
      shown: [['', 'x']],
      notes: [['y']],
    });
    expect(read('**Note:** y\n\n???')).toMatchObject({ shown: [['', 'Note: y', '???']], warnings: [] });
  });

  test('"Note:" on a line of its own begins notes, with a warning in case it was slide text', () => {
    expect(read('x\n\nNote:\nOne.\n\n---\ny\nNote: Two.')).toMatchObject({
      shown: [
        ['', 'x'],
        ['', 'y'],
      ],
      notes: [['One.'], ['Two.']],
      warnings: [expect.stringMatching(/^3:1: as in reveal-md/)],
    });
  });

  test.each([
    ['- x \\note{One.} y', '- x y', 'One.'],
    ['x <aside class="notes">One.</aside> y', 'x y', 'One.'],
    ['\\note{One \\emph{two}\nthree \\}.\n}\nx', 'x', 'One \\emph{two} three \\}.'],
    ['x <!-- Use \\note{ here. -->', 'x', 'Use \\note{ here.'],
    ['![x <!-- One. --> y](a.png)', '[x y]', 'One.'],
  ])('%j shows only the text around its note', (text, line, note) => {
    expect(read(text)).toMatchObject({ shown: [['', line]], notes: [[note]], warnings: [] });
  });

  test('"???" above an empty line begins notes, with a warning in case it was slide text', () => {
    expect(read('Why?\n\n???\n\nBecause.')).toMatchObject({
      notes: [['Because.']],
      warnings: [expect.stringMatching(/^3:1: as in remark/)],
    });
    expect(read('\\???\n\nBecause.')).toMatchObject({ shown: [['', '???', 'Because.']], warnings: [] });
  });

  test.each([
    'transition: now for the bad cases',
    'background: A* is known to them',
    'size: 8 by 8 is enough',
    'include: the story of the robot',
  ])('the note %j only begins like a command', (note) => {
    expect(read(`x <!-- ${note} -->`).notes).toEqual([[note]]);
  });

  test('notes that are not closed end with their slide', () => {
    const { shown, notes, warnings } = read('x\n\n::: notes\nOne.\n\n---\n\ny\n\n::: notes\nTwo.\n:::');
    expect([shown, notes]).toEqual([
      [
        ['', 'x'],
        ['', 'y'],
      ],
      [['One.'], ['Two.']],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^3:1: these notes have no closing/)]);
  });
});

describe('footnotes', () => {
  test('are shown on each slide that refers to them', () => {
    const text =
      'a[^k] b^[See *this*]\n\n---\n\nc[^k] 2^[n]\n\n[^k]: Korf1990\n\n---\n\nd[^k]\n\n[^k]: Other\n    line';
    expect(read(text)).toMatchObject({
      shown: [
        ['', 'a[1] b[2]', '[1] Korf1990', '[2] See this'],
        ['', 'c[1] 2^[n]', '[1] Korf1990'],
        ['', 'd[3]', '[3] Other line'],
      ],
      warnings: [],
    });
  });

  test('may be defined on a hidden slide', () => {
    const { shown, notes } = read('a[^k]\n\n---\n<!-- skip_slide -->\nsecret\n\n::: notes\nsecret\n:::\n\n[^k]: Korf');
    expect([shown, notes]).toEqual([[['', 'a[1]', '[1] Korf']], [[]]]);
  });

  test('are reported if they are missing or unused, and may refer to themselves', () => {
    expect(read('a[^x] b[^z]\n\n[^y]: Unused\n[^z]: Again[^z]')).toMatchObject({
      shown: [['', 'a[^x] b[1]', '[1] Again[1]']],
      warnings: [
        expect.stringMatching(/^1:1: .*"\[\^x\]" is not defined/),
        expect.stringMatching(/^3:1: nothing refers/),
      ],
    });
  });
});

describe('what is not supported', () => {
  test.each([
    ['<!-- _class: lead -->', [], '"_class"'],
    ['<!-- column_layout: [1, 1] -->', [], '"column_layout"'],
    ['<style scoped>\nh1 {}\n\np {}\n</style>', [], '<style>'],
    ['<div class="grid">\ny\n</div>', ['y'], 'layout in HTML'],
    ['<div\n  class="a"\n>\n<p align="left">y `<p>`</p>\n</div>', ['y <p>'], 'layout in HTML'],
    ['::: warning\ny\n:::', ['y'], '"::: warning"'],
    ['### y {.big}', ['y'], 'attributes'],
    ['<Tweet id="1" />', ['<Tweet id="1" />'], 'HTML'],
    ['~~y~~', ['~~y~~'], 'struck-out'],
    ['```mermaid\ny\n```', ['y'], '"mermaid"'],
  ])('%j is reported with its line', (markup, lines, warning) => {
    const { shown, notes, warnings } = read(`x\n\n${markup}`);
    expect([shown, notes, warnings.length]).toEqual([[['', 'x', ...lines]], [[]], 1]);
    expect(warnings[0]).toMatch(new RegExp(`^3:1: .*${warning}`));
  });

  test('is reported once, with all its lines', () => {
    expect(read('<u>a</u>\nList<Cell><br>\n<u>b</u>\n<u>c</u>').warnings).toEqual([
      '1:1: HTML is not supported, and is shown as typed. Also on lines 3, 4.',
    ]);
  });
});

test.each([
  ['## With {lookahead=4}', ['With {lookahead=4}']],
  ['<style> tags are blocked\n\nx', ['', '<style> tags are blocked', 'x']],
  ['It expands b^[depth] cells', ['', 'It expands b^[depth] cells']],
])('%j only looks like markup, and stays as it is', (text, slide) => {
  expect(read(text)).toMatchObject({ shown: [slide], warnings: [] });
});

const MARKUP = [
  '<!-- pause -->',
  '<!-- end_slide -->',
  '???',
  'Note:',
  '::: notes',
  ':::',
  '. . .',
  '<v-clicks>',
  '<style>',
];

test('markup in code or in a comment is only text', () => {
  const markup = [...MARKUP, '---', 'layout: x', '---'];
  const note = markup.slice(2).join('\n');
  const { shown, notes, warnings } = read(
    `\`<!-- pause -->\`\n\n~~~\n${markup.join('\n')}\n~~~\n<!--\nx\n${note}\n-->`,
  );
  expect([shown, notes, warnings]).toEqual([
    [['', '<!-- pause -->', ...markup]],
    [[`x ${note.replaceAll('\n', ' ')}`]],
    [],
  ]);
});

test('any mixture of markup is read or refused clearly', () => {
  const others = [
    '',
    '',
    '---',
    '...',
    '% a',
    'title: [',
    '# a',
    '- a',
    '  b',
    '```',
    '<!--',
    '-->',
    'a[^1]',
    '[^1]: b',
    '[^1]:',
    '^[abc[^1]]',
    '<!-- .element: class="fragment" -->',
  ];
  const lines = fc.array(fc.constantFrom(...MARKUP, ...others), { maxLength: 14 });
  const property = fc.property(lines, (all) => {
    try {
      expect(read(all.join('\n')).slides.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
