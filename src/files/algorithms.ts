import { Console } from 'node:console';
import { accessSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf, within } from '../formats/input-error.js';
import { builtInAlgorithm, isModulePath } from '../formats/run-options.js';
import type { Algorithm } from '../search/algorithms.js';
import { customAlgorithm } from '../search/custom.js';
import type { LearningRule, SelectionRule } from '../search/episode.js';
import { tryTo } from './file-error.js';

/**
 * A built-in algorithm by name, or someone's own from the path of a module. This runs their code, so the text must
 * come from the command line, never from a file or a viewer. Loading an algorithm's id gives it again.
 */
export async function loadAlgorithm(text: string): Promise<Algorithm> {
  if (!isModulePath(text)) return builtInAlgorithm(text);
  tryTo('read', text, () => accessSync(text));
  const url = pathToFileURL(resolve(text)).href;
  const explain = (error: unknown): string => {
    const line = /^:(\d+)/.exec(String((error as Error | undefined)?.stack).split(url)[1] ?? '')?.[1];
    return `${line ? ` at line ${line}` : ''}: ${messageOf(error)}`;
  };
  // A person's console.log must not get among the results.
  globalThis.console = new Console(process.stderr);
  const module: Record<string, unknown> = await import(url).catch((error: unknown) => {
    const where = error instanceof SyntaxError ? `. "node --check ${text}" shows where.` : '';
    throw new InputError(`${text} failed to load${explain(error)}${where}`);
  });

  const { learn, select, name, base = 'LSS' }: Record<string, unknown> = { ...(module.default as object), ...module };
  if (learn === undefined && select === undefined) {
    throw new InputError(`${text} exports neither "learn" nor "select".`);
  }
  for (const [key, rule] of Object.entries({ learn, select })) {
    if (rule !== undefined && typeof rule !== 'function') throw new InputError(`${text}: "${key}" must be a function.`);
  }
  return customAlgorithm({
    id: text,
    name: typeof name === 'string' && name.trim() ? name : basename(text),
    base: within(`${text}: base`, () => builtInAlgorithm(String(base))),
    learn: learn as LearningRule | undefined,
    select: select as SelectionRule | undefined,
    blame: (rule, cause) => new InputError(`${text}: ${rule} failed${explain(cause)}`),
  });
}
