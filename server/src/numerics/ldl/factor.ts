import { KERNEL_BASE64 } from './kernel-binary';
import { MAX_WIDTH, type Symbolic } from './symbolic';

/** L·D·Lᵀ of a quasi-definite matrix, which needs no pivoting: each pivot has the sign of its diagonal entry. */
export interface Factor {
  /** `offDiagonal` follows the entries of the analysed triangle. No diagonal entry may be zero. */
  factorise(diagonal: Float64Array, offDiagonal: Float64Array): void;
  /** out ← K⁻¹·b, where the two may be one array. */
  solve(b: Float64Array, out: Float64Array): void;
}

interface Kernel {
  factorise(supernodes: number): void;
  solve(supernodes: number, size: number): void;
}

/** The part of the global that is used here, which Node's own types leave out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

const PAGE_BYTES = 65536;
const TABLE_BYTES = 64;
let compiled: object | undefined;

/** Runs the supernodal kernels of server/kernels in a WebAssembly memory of its own, which is collected with it. */
export class SupernodalFactor implements Factor {
  private readonly kernel: Kernel;
  private readonly firstWaiting: Int32Array;
  private readonly panels: Float64Array;
  private readonly pivotTerms: Float64Array;
  private readonly vector: Float64Array;

  constructor(private readonly symbolic: Symbolic) {
    const { size, order, first, supernodeOf, rowStart, rows, offset } = symbolic;
    const supernodes = first.length - 1;
    // The arrays in the order of server/kernels/memory.ts.
    const given = [order, first, supernodeOf, rowStart, rows, offset];
    const integers = [...given.map((array) => array.length), size, supernodes, supernodes, supernodes];
    const reals = [offset[supernodes], size, size, size, MAX_WIDTH * MAX_WIDTH];
    const addresses = [TABLE_BYTES];
    for (const bytes of [...integers.map((length) => 4 * length), ...reals.map((length) => 8 * length)]) {
      addresses.push(addresses[addresses.length - 1] + 16 * Math.ceil(bytes / 16));
    }
    const pages = Math.ceil(addresses[addresses.length - 1] / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
    this.kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports;

    new Uint32Array(memory.buffer).set(addresses);
    const integerArrays = integers.map((length, k) => new Int32Array(memory.buffer, addresses[k], length));
    given.forEach((array, k) => integerArrays[k].set(array));
    [, this.firstWaiting] = integerArrays.slice(given.length);
    [this.panels, , this.pivotTerms, this.vector] = reals.map(
      (length, k) => new Float64Array(memory.buffer, addresses[integers.length + k], length),
    );
  }

  factorise(diagonal: Float64Array, offDiagonal: Float64Array): void {
    const { panels } = this;
    const { slot } = this.symbolic;
    panels.fill(0);
    for (let k = 0; k < slot.length; k++) panels[slot[k]] = offDiagonal[k];
    this.vector.set(diagonal);
    this.pivotTerms.fill(0);
    this.firstWaiting.fill(-1);
    this.kernel.factorise(this.firstWaiting.length);
  }

  solve(b: Float64Array, out: Float64Array): void {
    this.vector.set(b);
    this.kernel.solve(this.firstWaiting.length, b.length);
    out.set(this.vector);
  }
}
