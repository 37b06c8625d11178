import type { ModelSymbol } from '../../model/symbols';

/** Whether every reader of free MPS takes this as one name. */
export function isMpsName(name: string): boolean {
  // eslint-disable-next-line no-control-regex
  return (
    /^[^\s$\x00-\x1f\x7f\x85\u200b-\u200f\u2060][^\s\x00-\x1f\x7f\x85\u200b-\u200f\u2060]{0,254}$/.test(name) &&
    !/^'?MARKER'?$/i.test(name)
  );
}

/** In a file that is read by column, a name of another length would push the later fields out of theirs. */
export function mpsNameRule(name: string, symbol: ModelSymbol, fixed: boolean): string | null {
  if (!isMpsName(fixed ? name.replace(/(?<=\S) +(?=\S)/g, '_') : name)) {
    return 'An MPS name has 1 to 255 characters and no spaces, and does not start with $.';
  }
  if (!fixed || name.length === symbol.name.length) return null;
  return `This file is read by fixed columns, so the new name needs ${symbol.name.length} characters, like the old one.`;
}
