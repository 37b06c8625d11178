import { setFlagsFromString } from 'node:v8';

/**
 * Makes V8 wait about ten times as long before it optimises a WebAssembly function. By default it spends longer on
 * HiGHS's huge, lukewarm functions than a small solve takes, and neither a cancel nor an exit interrupts that. This
 * holds for the whole process, so it is for Farkas's own processes and not for the API.
 */
export function optimiseOnlyHotWebAssembly(): void {
  setFlagsFromString('--wasm-tiering-budget=20000000');
}
