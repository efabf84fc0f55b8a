import { InputError } from '../../formats/input-error.js';
import type { LevelDraft } from '../../formats/levels/editing/level-draft.js';
import type { EditorView } from './draw-editor.js';
import type { EditedFile } from './edited-file.js';

type SavePrompt =
  | { readonly kind: 'leave'; readonly next: () => void }
  | { readonly kind: 'name' | 'replace'; readonly path: string; readonly next?: () => void };

const MAX_PATH_LENGTH = 50;

/** Keeps only the end of a long path, so that the message after it still fits on the screen. */
function shortenPath(path: string): string {
  const letters = [...path];
  return letters.length > MAX_PATH_LENGTH ? `...${letters.slice(3 - MAX_PATH_LENGTH).join('')}` : path;
}

/**
 * Saves a draft, and asks the questions involved: whether to save, under which name, and whether to overwrite a file.
 */
export class SaveDialog {
  /** Whether the user chose to discard the changes. */
  discarded = false;
  private prompt: SavePrompt | undefined;
  private outcome: EditorView['message'];

  constructor(
    private readonly draft: LevelDraft,
    private readonly file: EditedFile,
    private readonly onSaved: () => void,
  ) {}

  get message(): EditorView['message'] {
    const { prompt } = this;
    if (!prompt) return this.outcome;
    if (prompt.kind === 'leave') {
      return { text: 'Save the changes? y saves, n discards them, Esc keeps editing.', tone: 'notice' };
    }
    if (prompt.kind === 'name') return { text: `Save as: ${shortenPath(prompt.path)}_`, tone: 'notice' };
    const conflict = prompt.path === this.file.path ? 'has changed on disk' : 'exists';
    return { text: `${shortenPath(prompt.path)} ${conflict}. Replace it? y or n`, tone: 'notice' };
  }

  save(next?: () => void): void {
    if (this.file.path === undefined) this.saveAs(next);
    else this.saveTo(this.file.path, next);
  }

  saveAs(next?: () => void): void {
    this.prompt = { kind: 'name', path: this.file.path ?? this.file.suggestedPath, next };
  }

  /**
   * Returns whether the editor can be closed now. If it cannot, this asks whether to save, and calls `next` once the
   * changes are saved or discarded.
   */
  mayLeave(next: () => void): boolean {
    if (!this.draft.hasUnsavedChanges || this.discarded) return true;
    this.prompt = { kind: 'leave', next };
    return false;
  }

  get isOpen(): boolean {
    return this.prompt !== undefined;
  }

  /** Handles a key if a question is open, and returns whether one was. */
  key(key: string): boolean {
    const { prompt } = this;
    this.outcome = undefined;
    if (!prompt) return false;
    if (key === 'escape') this.prompt = undefined;
    else if (prompt.kind === 'name') {
      const { path, next } = prompt;
      const letter = key === 'space' ? ' ' : [...key].length === 1 ? key : '';
      const edited = key === 'backspace' ? [...path].slice(0, -1).join('') : key === 'ctrl-u' ? '' : path + letter;
      if (key === 'enter' && path.trim() !== '') this.saveTo(path.trim(), next);
      else this.prompt = { ...prompt, path: edited };
    } else if (/^y$/i.test(key)) {
      if (prompt.kind === 'leave') this.save(prompt.next);
      else this.write(prompt.path, prompt.next);
    } else if (/^n$/i.test(key)) {
      if (prompt.kind !== 'leave') this.saveAs(prompt.next);
      else {
        this.discarded = true;
        prompt.next();
      }
    }
    return true;
  }

  private saveTo(path: string, next?: () => void): void {
    if (this.file.wouldOverwrite(path)) this.prompt = { kind: 'replace', path, next };
    else this.write(path, next);
  }

  private write(path: string, next?: () => void): void {
    this.prompt = undefined;
    try {
      this.file.save(this.draft.drawing, path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const reason = error.message.replace(path, shortenPath);
      this.outcome = { text: `Not saved: ${reason} W saves under another name.`, tone: 'bad' };
      return;
    }
    this.draft.markSaved();
    this.outcome = { text: `Saved ${shortenPath(path)}.`, tone: 'good' };
    this.onSaved();
    next?.();
  }
}
