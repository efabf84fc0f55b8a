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
