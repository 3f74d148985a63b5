export interface Counts {
  total: number;
  invalid: number;
}

/** Goes through a file. Each module in readers/ exports one as `read`. */
export type Read = (path: string) => Promise<Counts>;

export interface Measurement extends Counts {
  seconds: number;
  /** Of all threads, so with unzipping and garbage collection. */
  cpuSeconds: number;
  /** Of the whole process, so with Node and the loaded modules. */
  peakMegabytes: number;
}
