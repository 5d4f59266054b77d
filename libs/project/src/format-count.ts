/** Without `toLocaleString`, whose first call takes longer than a small conversion. */
export const formatCount = (count: number): string =>
  String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
