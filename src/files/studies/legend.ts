import { words } from '../tabular/sheet';
import { lookUp } from '../tabular/word-reader';

export const meaningOf = lookUp({
  died: 'yes, y, true, t, dead, death, deceased, d, sí, s, verdadero, muerto, muerta, fallecido, fallecida, muerte, fallecimiento',
  alive: `no, n, false, f, living, a, censored, survived, in force, active, withdrawn, withdrawal, lapsed, lapse, surrendered, surrender, matured, maturity, expired, cancelled, falso,
    vivo, viva, censurado, censurada, en vigor`,
});

/** The key of a heading whose yes is an exit alive. */
export const CENSORING = /^(is|right)?(cens|cnsr|censor(ed|ing)?|censura|censurad[oa])(flag|ind|indicator)?$/;

const ENTRY = /([^=:,;/|()[\]]+)[=:]([^=:,;/|()[\]]+?)(?=[,;/|)\]]|$|\s+\S+\s*[=:])/g;
const CODE = /^(-?\d+|\p{L})$/u;
const ANSWER = /^(yes|no|true|false|si)$/;
const NAMES_DEATH = /\b(dead|death|died|deceased|event|muert[eoa]|fallecid[oa])\b/;
const DENIES = /\b(no|not|non|without|sin)\b/;

export interface Verdict {
  readonly died: boolean;
  /** Whether the heading says so in as many words. */
  readonly isPlain: boolean;
}

/** What a heading says of its codes, as in "status (0=dead, 1=alive)". */
export class Legend {
  /** Undefined for a code whose meaning is neither a death nor a known exit alive. */
  private readonly codes = new Map<string, Verdict | undefined>();

  constructor(heading: string, isCensoring: boolean, keyOf: (code: string) => string) {
    for (const [, before, after] of heading.matchAll(ENTRY)) {
      const [left, right] = [before.trim(), after.trim()];
      const lastWord = left.slice(left.lastIndexOf(' ') + 1);
      const [code, meaning] = CODE.test(lastWord) ? [lastWord, right] : [right, left];
      if (CODE.test(code)) this.codes.set(keyOf(code), verdictOn(words(meaning), isCensoring));
    }
  }

  get isPlain(): boolean {
    return this.codes.size > 0 && [...this.codes.values()].every((verdict) => verdict?.isPlain);
  }

  /** Undefined where the legend does not settle it. */
  verdictOn(key: string): Verdict | undefined {
    const { codes } = this;
    const listed = codes.get(key);
    if (listed || !CODE.test(key)) return listed;
    const opposite = key === '0' || key === '1' ? codes.get(key === '0' ? '1' : '0') : undefined;
    if (opposite && codes.size === 1) return { ...opposite, died: !opposite.died };
    const namesDeath = [...codes.values()].some((verdict) => verdict?.died);
    // A code that is not listed may be a slip, such as a D among numbers.
    return namesDeath && (codes.has(key) || meaningOf(key) !== 'died') ? { died: false, isPlain: false } : undefined;
  }
}

function verdictOn(meaning: string, isCensoring: boolean): Verdict | undefined {
  const known = meaning === 'event' ? 'died' : meaningOf(meaning);
  if (known) return { died: (known === 'died') !== (isCensoring && ANSWER.test(meaning)), isPlain: true };
  return NAMES_DEATH.test(meaning) ? { died: !DENIES.test(meaning), isPlain: false } : undefined;
}
