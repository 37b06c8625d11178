export const NAME_WIDTH = 8;
export const NUMBER_WIDTH = 12;

/** A data line in the fixed columns. A field that is too long pushes the rest along, which free MPS allows. */
export function entryLine(type: string, first: string, second: string = '', value: string = ''): string {
  const names = `${first.padEnd(NAME_WIDTH)}  ${second.padEnd(NAME_WIDTH)}`;
  return ` ${type.padEnd(2)} ${names}  ${value.padStart(NUMBER_WIDTH)}`.trimEnd();
}
