import type { ColumnTable } from './columns';

/** PuLP's and Pyomo's rows that only pin a helper variable. */
export function isHelperRow(name: string): boolean {
  return name === '_dummy' || name === 'c_e_ONE_VAR_CONSTANT';
}

/** The fixed variables by which exporters write a constant or an empty sum. */
export function isHelperColumn({ names, lower, upper }: ColumnTable, column: number): boolean {
  const name = names[column];
  if (name === 'Constant') return lower.value(column) === upper.value(column);
  return name === '__dummy' || name === 'ONE_VAR_CONSTANT';
}
