// What terminals send for keys, after xterm's ctlseqs (patch 379, PC and VT220 styles), urxvt(7), PuTTY's manual (4.4)
// and, for the Linux console, its default keymap, console_codes(4) and terminfo.

type Names = Readonly<Record<string, string | undefined>>;

function named(forms: Iterable<string | number>, names: Iterable<string>): Names {
  const list = [...names];
  return Object.fromEntries([...forms].map((form, i) => [form, list[i]]));
}

const ARROWS = ['up', 'down', 'right', 'left'];
const FUNCTION_KEYS = Array.from({ length: 12 }, (_, i) => `f${i + 1}`);

const BY_CHARACTER = named('\r\n\t\b\x7f ', ['enter', 'enter', 'tab', 'backspace', 'backspace', 'space']);

/** `begin` is the keypad's 5 with Num Lock off. */
const BY_LETTER: Names = {
  ...named('ABCDEFH', [...ARROWS, 'begin', 'end', 'home']),
  ...named('PQRS', FUNCTION_KEYS),
  // rxvt's arrows with Shift or Ctrl.
  ...named(
    'abcd',
    ARROWS.map((arrow) => `shift-${arrow}`),
  ),
};

const AFTER_BRACKET: Names = { ...BY_LETTER, G: 'begin', Z: 'shift-tab' };

const AFTER_O: Names = {
  ...BY_LETTER,
  // PuTTY's VT100+ mode. Its F9 is xterm's keypad `=` in application mode, which rtsim turns off.
  ...named('PQRSTUVWXYZ[', FUNCTION_KEYS),
  // The keypad, where it stays in application mode. Its keys are named as in numeric mode.
  ...named('jklmnopqrstuvwxy', '*+,-./0123456789'),
  I: 'tab',
  M: 'enter',
};

const BY_NUMBER: Names = {
  ...named('12345678', ['home', 'insert', 'delete', 'end', 'pageup', 'pagedown', 'home', 'end']),
  ...named([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24], FUNCTION_KEYS),
};

/** The Linux console's, after `ESC [ [`. */
const ON_CONSOLE = named('ABCDE', FUNCTION_KEYS);

export function keyOfCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return BY_CHARACTER[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
}

/** Terminals keep different modifiers for themselves, so each is called `shift`. */
export function keyOfSequence(opening: string, numbers: readonly number[], final: string): string | undefined {
  if (opening === '[[') return ON_CONSOLE[final];
  // rxvt tells the modifier by the last character.
  const marked = '$^@'.includes(final);
  const name = marked || final === '~' ? BY_NUMBER[numbers[0]] : (opening === 'O' ? AFTER_O : AFTER_BRACKET)[final];
  const modified = marked || numbers[final === '~' ? 1 : numbers.length - 1] > 1;
  return name && modified && !name.startsWith('shift-') ? `shift-${name}` : name;
}
