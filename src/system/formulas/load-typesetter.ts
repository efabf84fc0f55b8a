import { createRequire } from 'node:module';
import { InputError } from '../../formats/input-error.js';
import type { Typesetter } from '../../formats/talks/formula.js';
import type * as Bundle from './mathjax-typesetter.js';

/** Creates the typesetter for one talk. MathJax is slow to load, so it is loaded at the first formula. */
export function createLazyTypesetter(): Typesetter {
  let typeset: ReturnType<typeof Bundle.createTypesetter> | undefined;
  return (tex, display) => {
    if (!typeset) {
      const bundle: typeof Bundle = createRequire(import.meta.url)('../../../dist/mathjax/bundle.cjs');
      typeset = bundle.createTypesetter();
    }
    const result = typeset(tex, display);
    if ('error' in result) throw new InputError(result.error);
    return result;
  };
}
