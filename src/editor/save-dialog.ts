import { InputError } from '../formats/input-error.js';
import type { Draft } from './draft.js';
import type { EditView } from './edit-frame.js';
import type { LevelFile } from './level-file.js';

type Question =
  | { readonly kind: 'leave'; readonly next: () => void }
  | { readonly kind: 'name' | 'replace'; readonly path: string; readonly next?: () => void };

const LONGEST_PATH = 50;

/** The end of a long path, so that the reason or the question after it still fits on the screen. */
function brief(path: string): string {
  const letters = [...path];
  return letters.length > LONGEST_PATH ? `...${letters.slice(3 - LONGEST_PATH).join('')}` : path;
}

/** Saving a draft, and the questions on the way: whether to, under which name, and whether to replace a file. */
export class SaveDialog {
  /** Whether the person chose to throw the changes away. */
  discarded = false;
  private question: Question | undefined;
  private outcome: EditView['message'];

  constructor(
    private readonly draft: Draft,
    private readonly file: LevelFile,
    private readonly onSaved: () => void,
  ) {}

  get message(): EditView['message'] {
    const { question } = this;
    if (!question) return this.outcome;
    if (question.kind === 'leave') {
      return { text: 'Save the changes? y saves, n throws them away, Esc goes on editing.', look: 'notice' };
    }
    if (question.kind === 'name') return { text: `Save as: ${brief(question.path)}_`, look: 'notice' };
    const news = question.path === this.file.path ? 'has changed on disk' : 'exists';
    return { text: `${brief(question.path)} ${news}. Replace it? y or n`, look: 'notice' };
  }

  save(next?: () => void): void {
    if (this.file.path === undefined) this.saveAs(next);
    else this.saveTo(this.file.path, next);
  }

  saveAs(next?: () => void): void {
    this.question = { kind: 'name', path: this.file.path ?? this.file.suggestion, next };
  }

  /** Tells whether the editor can be left now. If not it asks, and calls `next` once that is settled. */
  mayLeave(next: () => void): boolean {
    if (!this.draft.changed || this.discarded) return true;
    this.question = { kind: 'leave', next };
    return false;
  }

  get isAsking(): boolean {
    return this.question !== undefined;
  }

  /** Tells whether the key was an answer. */
  key(key: string): boolean {
    const { question } = this;
    this.outcome = undefined;
    if (!question) return false;
    if (key === 'escape') this.question = undefined;
    else if (question.kind === 'name') {
      const { path, next } = question;
      const letter = key === 'space' ? ' ' : [...key].length === 1 ? key : '';
      const edited = key === 'backspace' ? [...path].slice(0, -1).join('') : key === 'ctrl-u' ? '' : path + letter;
      if (key === 'enter' && path.trim() !== '') this.saveTo(path.trim(), next);
      else this.question = { ...question, path: edited };
    } else if (/^y$/i.test(key)) {
      if (question.kind === 'leave') this.save(question.next);
      else this.write(question.path, question.next);
    } else if (/^n$/i.test(key)) {
      if (question.kind !== 'leave') this.saveAs(question.next);
      else {
        this.discarded = true;
        question.next();
      }
    }
    return true;
  }

  private saveTo(path: string, next?: () => void): void {
    if (this.file.wouldReplace(path)) this.question = { kind: 'replace', path, next };
    else this.write(path, next);
  }

  private write(path: string, next?: () => void): void {
    this.question = undefined;
    try {
      this.file.save(this.draft.drawing, path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reason = error.message.replace(path, brief);
      this.outcome = { text: `Not saved: ${reason} W saves under another name.`, look: 'bad' };
      return;
    }
    this.draft.markSaved();
    this.outcome = { text: `Saved ${brief(path)}.`, look: 'good' };
    this.onSaved();
    next?.();
  }
}
