// Maps what terminals send to key names. The sources are xterm's ctlseqs (patch 379, PC and VT220 styles), urxvt(7),
// PuTTY's manual (4.4) and, for the Linux console, its default keymap, console_codes(4) and terminfo.

type KeyNames = Readonly<Record<string, string | undefined>>;

function zipKeyNames(codes: Iterable<string | number>, names: Iterable<string>): KeyNames {
  const list = [...names];
  return Object.fromEntries([...codes].map((form, i) => [form, list[i]]));
}

const ARROWS = ['up', 'down', 'right', 'left'];
const FUNCTION_KEYS = Array.from({ length: 12 }, (_, i) => `f${i + 1}`);

const BY_CHARACTER = zipKeyNames('\r\n\t\b\x7f ', ['enter', 'enter', 'tab', 'backspace', 'backspace', 'space']);

/** Keys identified by a sequence's final letter. `begin` is the keypad's 5 with Num Lock off. */
const BY_LETTER: KeyNames = {
  ...zipKeyNames('ABCDEFH', [...ARROWS, 'begin', 'end', 'home']),
  ...zipKeyNames('PQRS', FUNCTION_KEYS),
  // rxvt sends these for the arrows with Shift or Ctrl.
  ...zipKeyNames(
    'abcd',
    ARROWS.map((arrow) => `shift-${arrow}`),
  ),
};

const AFTER_BRACKET: KeyNames = { ...BY_LETTER, G: 'begin', Z: 'shift-tab' };

const AFTER_O: KeyNames = {
  ...BY_LETTER,
  // Function keys in PuTTY's VT100+ mode. Its F9 is the same as xterm's keypad `=` in application mode, which rtsim
  // turns off.
  ...zipKeyNames('PQRSTUVWXYZ[', FUNCTION_KEYS),
  // The keypad, on terminals where it stays in application mode. The keys get the same names as in numeric mode.
  ...zipKeyNames('jklmnopqrstuvwxy', '*+,-./0123456789'),
  I: 'tab',
  M: 'enter',
};

const BY_NUMBER: KeyNames = {
  ...zipKeyNames('12345678', ['home', 'insert', 'delete', 'end', 'pageup', 'pagedown', 'home', 'end']),
  ...zipKeyNames([11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24], FUNCTION_KEYS),
};

/** The Linux console's function keys, which follow `ESC [ [`. */
const ON_LINUX_CONSOLE = zipKeyNames('ABCDE', FUNCTION_KEYS);

export function characterToKeyName(character: string): string {
  const code = character.charCodeAt(0);
  return BY_CHARACTER[character] ?? (code < 32 ? `ctrl-${String.fromCharCode(code + 96)}` : character);
}

/**
 * Returns the key name for an escape sequence, if it has one. Every modifier is reported as `shift`, because terminals
 * differ in which modifiers they pass on.
 */
export function sequenceToKeyName(opening: string, numbers: readonly number[], final: string): string | undefined {
  if (opening === '[[') return ON_LINUX_CONSOLE[final];
  // rxvt indicates a modifier with the sequence's last character.
  const hasModifierSuffix = '$^@'.includes(final);
  const name =
    hasModifierSuffix || final === '~' ? BY_NUMBER[numbers[0]] : (opening === 'O' ? AFTER_O : AFTER_BRACKET)[final];
  const modified = hasModifierSuffix || numbers[final === '~' ? 1 : numbers.length - 1] > 1;
  return name && modified && !name.startsWith('shift-') ? `shift-${name}` : name;
}
