/** A share from 0 to 1 as a percentage. It reads 0% or 100% only if it is exactly that. */
export function writeShare(share: number): string {
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share < 1 && share > 0.9999) return '>99.99%';
  const margin = Math.min(share, 1 - share);
  const decimals = margin >= 0.095 ? 0 : margin >= 0.0095 ? 1 : 2;
  return `${Number((100 * share).toFixed(decimals))}%`;
}
