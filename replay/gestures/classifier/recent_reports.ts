/** Pixels a second along each axis. */
export interface Velocity {
  x: number;
  y: number;
}

/** A finger's latest reports, from which its speed is taken. Its landing is not one of them. */
export class RecentReports {
  readonly #windowUs: number;
  readonly #reports: { timeUs: number; x: number; y: number }[] = [];

  constructor(windowUs: number) {
    this.#windowUs = windowUs;
  }

  add(timeUs: number, { x, y }: { x: number; y: number }): void {
    this.#reports.push({ timeUs, x, y });
    while (timeUs - this.#reports[0].timeUs > this.#windowUs) this.#reports.shift();
  }

  /** The least-squares slopes of those from a time on; 0 if they are all of one instant. */
  velocitySince(startUs: number): Velocity {
    const reports = this.#reports.filter(({ timeUs }) => timeUs >= startUs);
    // Sums of whole numbers, so that two axes that tie do so exactly.
    let [time, timeSquared, x, y, timeByX, timeByY] = [0, 0, 0, 0, 0, 0];
    for (const report of reports) {
      const sinceUs = report.timeUs - reports[0].timeUs;
      time += sinceUs;
      timeSquared += sinceUs ** 2;
      x += report.x;
      y += report.y;
      timeByX += sinceUs * report.x;
      timeByY += sinceUs * report.y;
    }
    const spread = reports.length * timeSquared - time ** 2;
    if (spread <= 0) return { x: 0, y: 0 };
    return {
      x: (reports.length * timeByX - time * x) / spread * 1e6,
      y: (reports.length * timeByY - time * y) / spread * 1e6,
    };
  }
}
