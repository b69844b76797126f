import { Growing } from '../../actuarial/estimation/growing';
import { isSameTime } from '../../actuarial/estimation/ties';
import { remedy } from '../layout';
import type { Stay } from './study-kind';

const NAMED = 3;

/** Finds the lives that are counted twice. It keeps a hash of each id and not its text: about 40 bytes a row. */
export class RepeatedIds {
  private readonly hash = new Growing(Float64Array);
  private readonly entry = new Growing(Float64Array);
  private readonly exit = new Growing(Float64Array);
  private readonly died = new Growing(Uint8Array);
  private readonly line = new Growing(Uint32Array);

  /** `slack` is the overlap, in years, that two stays may have by the way in which they are written. */
  constructor(private readonly slack: number) {}

  add(id: string, line: number, { entry, exit, died }: Stay): void {
    this.hash.push(hashOf(id));
    this.entry.push(entry);
    this.exit.push(exit);
    this.died.push(died ? 1 : 0);
    this.line.push(line);
  }

  get warnings(): string[] {
    const faults = {
      'dies twice': { count: 0, lines: [] as string[] },
      'has stays that overlap': { count: 0, lines: [] as string[] },
      'is observed after its death': { count: 0, lines: [] as string[] },
    };
    for (const rows of this.repeats()) {
      const found = this.faultAmong(rows);
      if (!found || faults[found.fault].count++ >= NAMED) continue;
      const lines = found.rows.map((row) => this.line.values[row]).sort((a, b) => a - b);
      faults[found.fault].lines.push(lines.join(' and '));
    }
    return Object.entries(faults)
      .filter(([, { count }]) => count > 0)
      .map(
        ([fault, { count, lines }]) =>
          `A repeated id ${fault}, at lines ${lines.join('; ')}${count > NAMED ? `; and so for ${count - NAMED} more` : ''}. ` +
          `Each row was counted as a life of its own. Remove the duplicates, or if the column names no life, set ${remedy('map', 'id', '')}`,
      );
  }

  /** The rows of each id that has several, in order of entry. */
  private *repeats(): Generator<number[]> {
    const { values: hashes, length } = this.hash;
    const [entry, exit] = [this.entry.values, this.exit.values];
    // An open-addressed table of each id's last row, and a chain to its earlier ones. Both count rows from 1.
    const latest = new Uint32Array(2 ** Math.ceil(Math.log2(1.5 * length + 1)));
    const earlier = new Uint32Array(length + 1);
    const mask = latest.length - 1;
    for (let row = 0; row < length; row++) {
      let slot = hashes[row] & mask;
      while (latest[slot] && hashes[latest[slot] - 1] !== hashes[row]) slot = (slot + 1) & mask;
      if (latest[slot]) earlier[row + 1] = latest[slot];
      latest[slot] = row + 1;
    }
    if (!earlier.some(Boolean)) return;
    for (const last of latest.filter((link) => earlier[link] > 0).sort()) {
      const rows: number[] = [];
      for (let link = last; link; link = earlier[link]) rows.push(link - 1);
      yield rows.sort((a, b) => entry[a] - entry[b] || exit[a] - exit[b]);
    }
  }

  private faultAmong(rows: readonly number[]) {
    const deaths = rows.filter((row) => this.died.values[row] === 1);
    if (deaths.length > 1) return { fault: 'dies twice', rows: deaths.slice(0, 2) } as const;
    for (let k = 1; k < rows.length; k++) {
      const pair = [rows[k - 1], rows[k]];
      const left = this.exit.values[rows[k - 1]];
      const joined = this.entry.values[rows[k]];
      if (left - joined > this.slack && !isSameTime(left, joined))
        return { fault: 'has stays that overlap', rows: pair } as const;
      if (rows[k - 1] === deaths.at(0)) return { fault: 'is observed after its death', rows: pair } as const;
    }
    return undefined;
  }
}

/** 53 bits from two multiplicative hashes. Among a million ids, two are equal by chance in about one file in 18,000. */
function hashOf(id: string): number {
  let high = 0x811c9dc5;
  let low = id.length;
  for (let k = 0; k < id.length; k++) {
    high = Math.imul(high ^ id.charCodeAt(k), 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ id.charCodeAt(k), 0x85ebca6b);
    low ^= low >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
