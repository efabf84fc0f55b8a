const PAGE_SIZE = 256;

/**
 * An array of numbers in which unset elements are NaN. It is allocated in pages, so growing never copies it and large
 * gaps take no memory.
 */
export class SparseNumberArray {
  private readonly pages: (Float64Array | undefined)[] = [];

  get(index: number): number {
    return this.pages[Math.floor(index / PAGE_SIZE)]?.[index % PAGE_SIZE] ?? Number.NaN;
  }

  set(index: number, value: number): void {
    const page = Math.floor(index / PAGE_SIZE);
    this.pages[page] ??= new Float64Array(PAGE_SIZE).fill(Number.NaN);
    this.pages[page][index % PAGE_SIZE] = value;
  }

  /** Visits every element that is not NaN. */
  forEach(visit: (value: number, index: number) => void): void {
    this.pages.forEach((values, page) => {
      for (let i = 0; values && i < PAGE_SIZE; i++)
        if (!Number.isNaN(values[i])) visit(values[i], page * PAGE_SIZE + i);
    });
  }
}
