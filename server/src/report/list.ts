import { formatInteger } from './number';

/** "a", "a and b", "a, b, c and 7 more". Only the items shown are worded. */
export function formatList<T>(items: readonly T[], word: (item: T) => string = String, limit: number = 5): string {
  const words = items.slice(0, limit).map((item) => word(item));
  if (items.length > limit) words.push(`${formatInteger(items.length - limit)} more`);
  return words.length <= 1 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`;
}
