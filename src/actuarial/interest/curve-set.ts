import { decodeChunk, encodeChunk } from '../chunks';
import { GrauntError } from '../errors';
import { YieldCurve, type YieldCurveSpec } from './yield-curve';

const MAX_CURVES = 100_000;
export const MAX_TERMS = 500;
const CHUNK_CURVES = 1024;

/** Yield curves that share their terms. */
export interface CurveSetLegend {
  /** The number of curves. */
  readonly rowCount: number;
  readonly terms: readonly number[];
}

/** Each chunk has `spotRates`, curve after curve, and `names`, a JSON list in UTF-8. */
export interface CurveSetData extends CurveSetLegend {
  readonly chunks: readonly Uint8Array[];
}

export interface NamedCurve extends YieldCurveSpec {
  readonly name: string;
}

export class CurveSetWriter {
  private readonly chunks: Uint8Array[] = [];
  private open: NamedCurve[] = [];
  private rowCount = 0;

  constructor(private readonly terms: readonly number[]) {
    if (terms.length > MAX_TERMS)
      throw new GrauntError('LIMIT_EXCEEDED', `A stored curve has at most ${MAX_TERMS} terms.`);
  }

  add(name: string, spotRates: readonly number[]): void {
    if (this.rowCount === MAX_CURVES)
      throw new GrauntError('LIMIT_EXCEEDED', `A set holds at most ${MAX_CURVES} curves.`);
    const curve = { name: name.slice(0, 200), terms: this.terms, spotRates };
    YieldCurve.of(curve);
    this.rowCount++;
    if (this.open.push(curve) === CHUNK_CURVES) this.flush();
  }

  finish(): CurveSetData {
    if (this.open.length) this.flush();
    return { rowCount: this.rowCount, terms: this.terms, chunks: this.chunks };
  }

  private flush(): void {
    const names = new TextEncoder().encode(JSON.stringify(this.open.map(({ name }) => name)));
    this.chunks.push(
      encodeChunk({ spotRates: Float64Array.from(this.open.flatMap(({ spotRates }) => spotRates)), names }),
    );
    this.open = [];
  }
}

/** Returns what gives the curve at an index. It is quickest for indexes in order. */
export function curvesOf({ terms, chunks }: CurveSetData): (index: number) => NamedCurve {
  let open: { position: number; names: string[]; spotRates: ArrayLike<number> } | undefined;
  return (index) => {
    const [position, k] = [Math.floor(index / CHUNK_CURVES), index % CHUNK_CURVES];
    if (open?.position !== position) {
      const { names, spotRates = [] } = decodeChunk(chunks[position]);
      open = { position, spotRates, names: JSON.parse(new TextDecoder().decode(names?.slice())) as string[] };
    }
    const { names, spotRates } = open;
    return { name: names[k], terms, spotRates: terms.map((_, j) => spotRates[k * terms.length + j]) };
  };
}
