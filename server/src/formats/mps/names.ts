import { NAME_WIDTH } from './entry-line';

/** Whether every reader of free MPS takes this as one name. */
export function isMpsName(name: string): boolean {
  return /^(?!\$|'?MARKER'?$)[^\s\p{Cc}\p{Cf}]{1,255}$/iu.test(name);
}

/** In a file that is read by column, a name may hold spaces but must fit its field. */
export function mpsNameRule(name: string, fixed: boolean): string | null {
  if (fixed && name.length > NAME_WIDTH)
    return `This file is read by fixed columns, which hold ${NAME_WIDTH} characters.`;
  if (isMpsName(fixed && name === name.trim() ? name.replaceAll(' ', '_') : name)) return null;
  return 'An MPS name has 1 to 255 characters and no spaces, and does not start with $.';
}
