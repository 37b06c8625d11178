import { Random } from './random';

/** Cornuéjols and Dawande's market split, in LP format: tiny, yet it keeps branch and bound busy for hours. */
export function marketSplit(): string {
  const random = new Random(1);
  const shops = Array.from({ length: 60 }, (_, j) => `shop${j}`);
  const rows = Array.from({ length: 7 }, (_, i) => {
    const sales = random.integers(shops.length, 1, 99);
    const half = Math.floor(sales.reduce((sum, value) => sum + value) / 2);
    return ` product${i}: ${sales.map((value, j) => `${value} ${shops[j]}`).join(' + ')} = ${half}`;
  });
  return ['Minimize', ' cost: shop0', 'Subject To', ...rows, 'Binary', ` ${shops.join(' ')}`, 'End', ''].join('\n');
}
