/** The histogram of the Profile panel. Each bar carries the filter that selects exactly the rows that it counts. */
import { lastAtMost } from "../../text/search-sorted";
import type { DecimalMark } from "../../values/number";
import type { Bar } from "../protocol";

interface Extent {
  readonly min: number;
  readonly max: number;
  readonly areWhole: boolean;
}

/** Counts numbers in bars with round edges. A bar holds its lower edge, and the last one the maximum too. */
export class Histogram {
  private readonly edges: number[];
  private readonly counts: number[];

  constructor(
    private readonly extent: Extent,
    most: number,
  ) {
    const { min, max } = extent;
    const step = stepFor(extent, most);
    const first = Math.floor(min / step);
    // Rounding drops the noise of binary fractions, as in 3 × 0.1.
    const edges = Array.from({ length: most }, (_, nth) => Number(((first + nth) * step).toPrecision(15)));
    const inner = edges.slice(1).filter((edge) => edge > min && edge <= max);
    this.edges = [min < max && Number(edges[0]) <= min ? Number(edges[0]) : min, ...new Set(inner)];
    this.counts = this.edges.map(() => 0);
  }

  add(number: number): void {
    if (!Number.isFinite(number)) return;
    const nth = lastAtMost(this.edges.length, (index) => this.edges[index] ?? 0, number);
    this.counts[nth] = (this.counts[nth] ?? 0) + 1;
  }

  bars(decimal: DecimalMark): Bar[] {
    const { max, areWhole } = this.extent;
    return this.edges.map((min, nth) => {
      const next = this.edges[nth + 1];
      const last = next === undefined ? max : next - Number(areWhole);
      const label = (last > min ? `${min} – ${last}` : String(min)).replaceAll(".", decimal);
      const test = { kind: "between", min, max: next ?? max, belowMax: next !== undefined } as const;
      return { label, count: this.counts[nth] ?? 0, test };
    });
  }
}

/** 1, 2 or 5 times a power of ten. */
function stepFor({ min, max, areWhole }: Extent, most: number): number {
  const least = Math.max(max / (most - 1) - min / (most - 1), areWhole ? 1 : Number.MIN_VALUE);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
