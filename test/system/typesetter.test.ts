import { expect, test } from 'vitest';
import { spellOutSymbols } from '../../src/render/text/slides/spell-out-symbols.js';
import { createLazyTypesetter } from '../../src/system/formulas/load-typesetter.js';

const tex = String.raw;
const typeset = createLazyTypesetter();

test.each([
  [tex`h(s) \le h^*(s)`, 'h(s) ≤ h*(s)', 'h(s) <= h*(s)'],
  [tex`\{ s \mid h(s) < w \cdot C^* \}`, '{s | h(s) < w · C*}', '{s | h(s) < w * C*}'],
  [tex`\|x\| + |y| = 50\%`, '‖x‖ + |y| = 50%', '||x|| + |y| = 50%'],
  [tex`\hat{h}_{old} \ne h^*_0`, 'ĥ_old ≠ h*₀', 'hat(h)_old != h*_0'],
  [tex`x_{i+1}, x_{b+1}, e^{-x^2}`, 'xᵢ₊₁, x_(b+1), e^(-x²)', 'x_(i+1), x_(b+1), e^(-x^2)'],
  [tex`h(s) \gets \min_t c(s,t)`, 'h(s) ← minₜ c(s, t)', 'h(s) <- min_t c(s, t)'],
  [tex`\argmin_{t \in Open} \Delta(t)`, 'arg min_(t∈Open) Δ(t)', 'arg min_(t in Open) Delta(t)'],
  [tex`O(n \log n) - \max(a, -b)`, 'O(n log n) - max(a, -b)'],
  [tex`\frac{a+b}{2n} + \frac{1}{2}x + \frac{h(s)}{n(n+1)}`, '(a + b)/(2n) + (1/2)x + h(s)/(n(n + 1))'],
  [tex`\frac{1}{2\sqrt{x}}`, '1/(2√x)', '1/(2 sqrt x)'],
  [tex`\frac{1}{2|S|}, \frac{1}{g(s)h(s)}, \frac{1}{h(s)}`, '1/(2|S|), 1/(g(s)h(s)), 1/h(s)'],
  [tex`{\frac{a}{b}}^2 \coloneqq \sqrt{x+1}`, '(a/b)² := √(x + 1)', '(a/b)^2 := sqrt(x + 1)'],
  [tex`\begin{cases} 0 & \text{if } a \\ 1 & \text{else} \end{cases}`, '{0 if a; 1 else'],
])('%s reads as %s', (source, unicode, ascii = unicode) => {
  const { lines } = typeset(source, false);
  expect(lines).toEqual([unicode]);
  expect(spellOutSymbols(lines[0], 'ascii')).toBe(ascii);
});

test('the rows of a display formula line up', () => {
  expect(typeset(tex`f &= g \\ h^* &\ge h_0`, true).lines).toEqual(['f  = g', 'h* ≥ h₀']);
  const cases = tex`h = \begin{cases} 0 & \text{at } G \\ 10 & \text{elsewhere} \end{cases}`;
  expect(typeset(cases, true).lines).toEqual(['h = { 0   at G', '    { 10  elsewhere']);
});

test('a fraction has its numerator above the bar and its denominator below, and equal glyphs are shared', () => {
  const [above, below, { rule }] = typeset(tex`\frac{x}{x}`, true).outline.parts;
  expect(above.transform[1]).toBeLessThan(rule[1]);
  expect(below.transform[1]).toBeGreaterThan(rule[1] + rule[3]);
  expect(above.glyph).toBe(below.glyph);
});

test('a macro lasts for one talk', () => {
  const own = createLazyTypesetter();
  own(tex`\newcommand{\best}{h^*}`, true);
  expect(own(tex`\best(s)`, false).lines).toEqual(['h*(s)']);
  expect(() => createLazyTypesetter()(tex`\best(s)`, false)).toThrow(tex`undefined control sequence \best`);
});

test.each([
  [tex`\frac{a`, 'missing close brace'],
  [tex`\input{notes}`, 'undefined control sequence'],
  [tex`\require{html}`, 'undefined control sequence'],
  [tex`\def\a{\a}\a`, 'recursive macro'],
])('%s is an error, and later formulas still work', (source, message) => {
  expect(() => typeset(source, false)).toThrow(message);
  expect(typeset('a+b', false).lines).toEqual(['a + b']);
});
