/** How one call fared. */
export interface CallReport {
  readonly name: string;
  /** The native ops that served this call alone. */
  readonly ops: number;
  readonly fidelity: "exact" | "approximated" | "dropped";
  /** Given unless the call is exact. */
  readonly reason?: string;
}

/** What one frame cost, and how faithful it is. */
export interface Report {
  readonly backend: string;
  /** The native ops sent. */
  readonly ops: number;
  /** Those that served no single call. */
  readonly sharedOps: number;
  /** The time that the hardware would take over the ops. */
  readonly hardwareSeconds: number;
  /** Where the frame differs from the intended picture. */
  readonly wrongPixels: number;
  readonly warnings: string[];
  /** Worked out when first read. */
  readonly calls: CallReport[];
}
