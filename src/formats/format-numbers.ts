/**
 * Formats a number with thousands separators, as in 1,234,567, and at most `decimals` decimal places. The result is the
 * same in every locale.
 */
export function formatNumber(value: number, decimals = 2): string {
  if (value === Infinity) return 'inf';
  if (Number.isInteger(value) && Math.abs(value) < 1000) return String(value);
  const [whole, fraction = ''] = value.toFixed(decimals).split('.');
  const kept = fraction.replace(/0+$/, '');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (kept && `.${kept}`);
}

/** Formats a ratio to about three significant digits. */
export function formatFactor(factor: number): string {
  return formatNumber(factor, factor >= 100 ? 0 : factor >= 10 ? 1 : 2);
}

/** Formats a count with its noun, such as "1 cell" or "2 cells". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * Formats a value as precisely as `maxLength` characters allow, with at most one decimal place. Returns an empty string
 * if it cannot fit.
 */
export function formatNumberToFit(value: number, maxLength: number): string {
  if (value === Infinity) return '∞';
  const whole = Math.round(value);
  const tenths = Math.abs(value - whole) < 1e-6 ? String(whole) : value.toFixed(1);
  if (tenths.length <= maxLength) return tenths;
  const shorter = value < 0.95 ? tenths.slice(1) : String(whole);
  if (shorter.length <= maxLength) return shorter;
  const thousands = `${Math.round(value / 1000)}k`;
  return value >= 1000 && thousands.length <= maxLength ? thousands : '';
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
