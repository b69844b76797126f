const BLOCK = 2 ** 16;

/** Columns that are all given back at once. A book has a million lives' worth, too many to allocate one by one. */
export class Arena {
  private readonly blocks: Float64Array[] = [];
  private block = 0;
  private used = 0;

  zeros(length: number): Float64Array {
    if (length > BLOCK) return new Float64Array(length);
    if (this.used + length > BLOCK) {
      this.block++;
      this.used = 0;
    }
    const block = (this.blocks[this.block] ??= new Float64Array(BLOCK));
    return block.subarray(this.used, (this.used += length)).fill(0);
  }

  /** Every column taken so far will be overwritten. */
  reset(): void {
    this.block = 0;
    this.used = 0;
  }
}
