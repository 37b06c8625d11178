import { NAME_WIDTH } from './entry-line';

/** Whether every reader of free MPS takes this as one name. */
export function isMpsName(name: string): boolean {
  // eslint-disable-next-line no-control-regex
  return (
    /^[^\s$\x00-\x1f\x7f\x85\u200b-\u200f\u2060][^\s\x00-\x1f\x7f\x85\u200b-\u200f\u2060]{0,254}$/.test(name) &&
    !/^'?MARKER'?$/i.test(name)
  );
}

/** In a file that is read by column, a name may hold spaces but must fit its field. */
export function mpsNameRule(name: string, fixed: boolean): string | null {
  if (fixed && name.length > NAME_WIDTH)
    return `This file is read by fixed columns, which hold ${NAME_WIDTH} characters.`;
  if (isMpsName(fixed && name === name.trim() ? name.replaceAll(' ', '_') : name)) return null;
  return 'An MPS name has 1 to 255 characters and no spaces, and does not start with $.';
}
