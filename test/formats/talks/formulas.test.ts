import { describe, expect, test } from 'vitest';
import { outlineSlide } from '../../../src/playback/talk/outline.js';
import { deckOf, fenced } from '../../support/talks.js';

const tex = String.raw;

/** Returns the text of a talk's first slide, with a line for each block, and checks that there is no warning. */
async function textOf(markdown) {
  const { slides, warnings } = await deckOf(`## Title\n\n${markdown}`);
  expect(warnings).toEqual([]);
  return outlineSlide(slides[0]).join('\n');
}

describe('a formula in a slide', () => {
  test.each([
    [tex`$h \le h^*$, so $A^*$`, 'h ≤ h*, so A*'],
    [tex`- $\{ a \}$ and $\hat{h}_{old}$ and $\hat{h}_{new}$`, '- {a} and ĥ_old and ĥ_new'],
    [tex`\( h \le c \) and \(k\) and \[ f = g + h \] too`, 'h ≤ c and k and\nf = g + h\ntoo'],
    [tex`A 5$\times$5 map, 10$^3$ moves, 2$k$ steps, h$'$ and ($x$)`, 'A 5×5 map, 10³ moves, 2k steps, h′ and (x)'],
    ['The $n$th, and $ h^* $', 'The nth, and h*'],
    ['$a <b> c$ and $x^[1]$', 'a < b > c and x^[1]'],
    ['Then\n$$\nh(s)\n+ h(t)\n\n=\n\\min g\n$$\nholds', 'Then\nh(s) + h(t) = min g\nholds'],
    ['- One\n  $$\n  a\n  - b\n  $$', '- One\n  a - b'],
    ['\\begin{align}\na &= b \\\\\n- c &= d\n\\end{align}', 'a = b -c = d'],
    ['| $x_1$ |\n|---|\n| $$y^2$$ |', 'x₁\ny²'],
    [tex`$$\newcommand{\best}{h^*}$$ So $\best$`, 'So h*'],
  ])('%j is typeset', async (markdown, text) => expect(await textOf(markdown)).toBe(text));

  test.each([
    ['$5 or $10'],
    ['From $5-$10, or 5$ to 10$'],
    ['$$ or $$$ on the menu'],
    ['$HOME/$USER'],
    ['$HOME,$USER'],
    [`\${A}-\${B}`],
    ['5$-10$ each'],
    ['Pay $5 (US$)'],
    ['$5k in US$ terms'],
    ['Cost ($) and gain ($)'],
    ['Type "$" and then "$"'],
    [tex`The wall\(s\) in \[C++\]`, 'The wall(s) in [C++]'],
    [tex`\$x\$ and \[1\] and \(see above\)`, '$x$ and [1] and (see above)'],
    ['$5 for `a$b`, and `$x$`', '$5 for a$b, and $x$'],
    ['$5 <!-- not a$ -->', '$5'],
    ['It costs $5 when $k$ is 1', 'It costs $5 when k is 1'],
  ])('%j keeps its text', async (markdown, text = markdown) => expect(await textOf(markdown)).toBe(text));

  test('with bad TeX is reported with its line, and shown as typed', async () => {
    const { slides, warnings } = await deckOf(
      '## Title\n\nGood $a^*$,\nbad $b^* \\lee c^*$\n\n$$\n\\frac{a\n$$\n\n$$\nx',
    );
    expect(outlineSlide(slides[0])).toEqual([tex`Good a*, bad $b^* \lee c^*$`, tex`$$ \frac{a $$`, '$$ x']);
    expect(warnings.map((warning) => warning.replace(/^.*a\.md/, '')).sort()).toEqual([
      ':10:1: this "$$" has no closing "$$".',
      tex`:4:1: the formula "$b^* \lee c^*$" is shown as typed: undefined control sequence \lee.`,
      tex`:6:1: the formula "$$ \frac{a $$" is shown as typed: missing close brace.`,
    ]);
  });
});

test('titles, covers and notes may have formulas, and keep their prices', async () => {
  const front = `---\ntitle: On $h^*$\nsubtitle: for $k \\ge 1$\n---\n`;
  const { title, slides } = await deckOf(`${front}\n## $5 or $10 for \`$x$\`\n\n<!-- Say $h_0$. -->`);
  expect([title, slides[0].title, ...outlineSlide(slides[0])]).toEqual(['On h*', 'On h*', 'for k ≥ 1']);
  expect(slides[0].richTitle[1].outline.parts).toHaveLength(2);
  expect(slides[1]).toMatchObject({ title: '$5 or $10 for $x$', notes: ['Say h₀.'] });
  expect(slides[1].richTitle).toBeUndefined();
});

test('a title keeps a backslash that is shown before a dollar sign', async () => {
  expect((await deckOf('## Write `\\$`')).slides[0].title).toBe('Write \\$');
});

describe('a formula in a caption', () => {
  const sceneWith = (caption) => fenced(`level: fig12\nalgo: aLSS\ncaption: ${caption}`);

  test.each([
    [tex`{moves} moves, and $h_{old} \le x_{k}$`, '190 moves, and h_old ≤ xₖ'],
    [tex`$C^* = {optimal} \le {aLSS.moves}$`, 'C* = 4 ≤ 190'],
    [tex`$\frac{aLSS.moves}{{optimal}} = \frac{\text{moves}}{k}$`, '190/4 = moves/k'],
    [tex`$\{k\}$, ${'$'}{a} {0.5}$`, '{k}, a0.5'],
    [tex`$5 or $10, or \$x\$`, '$5 or $10, or $x$'],
  ])('%j tells placeholders from TeX', async (caption, text) => {
    const { slides, warnings } = await deckOf(sceneWith(caption));
    expect([slides[0].scene.caption, warnings]).toEqual([text, []]);
  });

  test('may be a paragraph, and lasts until the next caption', async () => {
    const scene = fenced('level: fig12\npause: 1\nat: 2\n  caption: Plain');
    const { stops } = (await deckOf(`${scene}\nNow $h^*$ and $g^*$`)).slides[0].scene;
    expect(stops.map(({ caption }) => caption)).toEqual(['Now h* and g*', 'Now h* and g*', 'Plain', 'Plain']);
    expect(stops.map(({ richCaption }) => richCaption?.length)).toEqual([4, 4, undefined, undefined]);
  });

  test('reports bad TeX and a misspelt placeholder with their line', async () => {
    expect((await deckOf(sceneWith(tex`$\lee$`))).warnings).toEqual([expect.stringMatching(/a\.md:4:10: the formula/)]);
    await expect(deckOf(sceneWith('$x = {aLSS.movs}$'))).rejects.toThrow(/a\.md:4:10: .*Did you mean "moves"/);
  });
});
