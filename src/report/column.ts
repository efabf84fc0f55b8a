const PAGE = 256;

/** A number for each case, or NaN. It grows a page at a time, so that it is never copied, and gaps are free. */
export class Column {
  private readonly pages: (Float64Array | undefined)[] = [];

  get(index: number): number {
    return this.pages[Math.floor(index / PAGE)]?.[index % PAGE] ?? Number.NaN;
  }

  set(index: number, value: number): void {
    const page = Math.floor(index / PAGE);
    this.pages[page] ??= new Float64Array(PAGE).fill(Number.NaN);
    this.pages[page][index % PAGE] = value;
  }

  /** Passes over the NaNs. */
  forEach(visit: (value: number, index: number) => void): void {
    this.pages.forEach((values, page) => {
      for (let i = 0; values && i < PAGE; i++) if (!Number.isNaN(values[i])) visit(values[i], page * PAGE + i);
    });
  }
}
