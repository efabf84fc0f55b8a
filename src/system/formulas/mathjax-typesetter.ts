// The entry point of dist/mathjax/bundle.cjs. MathJax is not installed with rtsim, so other code must reach this file
// through load-typesetter.ts.
import type { LiteElement } from 'mathjax-full/js/adaptors/lite/Element.js';
import { liteAdaptor } from 'mathjax-full/js/adaptors/liteAdaptor.js';
import type { MmlNode } from 'mathjax-full/js/core/MmlTree/MmlNode.js';
import { RegisterHTMLHandler } from 'mathjax-full/js/handlers/html.js';
import 'mathjax-full/js/input/tex/ams/AmsConfiguration.js';
import 'mathjax-full/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import 'mathjax-full/js/input/tex/configmacros/ConfigMacrosConfiguration.js';
import 'mathjax-full/js/input/tex/mathtools/MathtoolsConfiguration.js';
import 'mathjax-full/js/input/tex/newcommand/NewcommandConfiguration.js';
import 'mathjax-full/js/input/tex/textmacros/TextMacrosConfiguration.js';
import { TeX } from 'mathjax-full/js/input/tex.js';
import { mathjax } from 'mathjax-full/js/mathjax.js';
import { SVG } from 'mathjax-full/js/output/svg.js';
import type { TypesetFormula } from '../../formats/talks/formula.js';
import { formulaToText } from './formula-to-text.js';
import { OutlineReader } from './outline-reader.js';

/** None of these packages can load code or read a file. */
const PACKAGES = ['base', 'ams', 'boldsymbol', 'configmacros', 'mathtools', 'newcommand', 'textmacros'];
const MACROS = {
  argmin: '\\operatorname*{arg\\,min}',
  argmax: '\\operatorname*{arg\\,max}',
  bm: '\\boldsymbol',
  // MathJax would put a tag at the margin of a web page, so it goes directly after the formula instead.
  tag: ['\\qquad\\text{(#1)}', 1],
  label: ['', 1],
};

RegisterHTMLHandler(liteAdaptor());

/** Creates a function that typesets formulas. A macro that one formula defines can be used in the later ones. */
export function createTypesetter(): (tex: string, display: boolean) => TypesetFormula | { error: string } {
  const formatError = (_: unknown, error: unknown): never => {
    throw error;
  };
  const input = new TeX({ packages: PACKAGES, macros: MACROS, formatError });
  const document = mathjax.document('', { InputJax: input, OutputJax: new SVG({ fontCache: 'none' }) });
  const outlines = new OutlineReader();
  let tree: MmlNode;
  input.postFilters.add(({ data }: { data: { root: MmlNode } }) => {
    tree = data.root;
  });
  return (tex, display) => {
    try {
      const container: LiteElement = document.convert(stackLines(tex), { display });
      return { outline: outlines.read(container.children[0] as LiteElement), lines: formulaToText(tree, display) };
    } catch (error) {
      // MathJax's TeX errors have a message, but do not extend Error.
      const message = error instanceof RangeError ? 'it is nested too deeply' : (error as Error).message;
      return { error: message.replace(/^[A-Z](?=[a-z]+ )/, (letter) => letter.toLowerCase()).replace(/[.?]$/, '') };
    }
  };
}

/** MathJax ignores a line break outside an environment, so such a formula is put inside one. */
function stackLines(tex: string): string {
  if (!tex.includes('\\\\') || /\\begin|\\substack/.test(tex)) return tex;
  const environment = /(?<!\\)&/.test(tex) ? 'aligned' : 'gathered';
  return `\\begin{${environment}}${tex}\n\\end{${environment}}`;
}
