/** Counts, shares and averages for the sniffer's evidence. An empty list gives 0, never NaN. */

export function countOf<Item>(items: readonly Item[], holds: (item: Item, index: number) => boolean): number {
  return items.filter(holds).length;
}

/** From 0 to 1, and 0 of nothing. */
export function shareOf<Item>(items: readonly Item[], holds: (item: Item, index: number) => boolean): number {
  return countOf(items, holds) / (items.length || 1);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}

/** The value with the most weight. The first wins a tie. */
export function commonest<Value>(
  values: readonly Value[],
  weigh: (value: Value) => number = () => 1,
): Value | undefined {
  const weights = new Map<Value, number>();
  for (const value of values) weights.set(value, (weights.get(value) ?? 0) + weigh(value));
  const most = Math.max(...weights.values());
  return values.find((value) => weights.get(value) === most);
}
