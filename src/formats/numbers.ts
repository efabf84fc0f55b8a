/** 1234567 as 1,234,567, and a fraction to at most `decimals` places. The same in every locale. */
export function formatNumber(value: number, decimals = 2): string {
  if (value === Infinity) return 'inf';
  const [whole, fraction = ''] = value.toFixed(decimals).split('.');
  const kept = fraction.replace(/0+$/, '');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (kept && `.${kept}`);
}

/** A ratio, to about three figures. */
export function formatFactor(factor: number): string {
  return formatNumber(factor, factor >= 100 ? 0 : factor >= 10 ? 1 : 2);
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A value in at most `room` characters, as precisely as they allow; empty if it cannot be done. */
export function fitNumber(value: number, room: number): string {
  if (value === Infinity) return '∞';
  const whole = Math.round(value);
  const tenths = Math.abs(value - whole) < 1e-6 ? String(whole) : value.toFixed(1);
  if (tenths.length <= room) return tenths;
  const rougher = value < 0.95 ? tenths.slice(1) : String(whole);
  if (rougher.length <= room) return rougher;
  const thousands = `${Math.round(value / 1000)}k`;
  return value >= 1000 && thousands.length <= room ? thousands : '';
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
