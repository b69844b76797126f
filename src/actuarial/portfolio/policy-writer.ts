import type { Day } from '../calendar';
import { check, COUNT, MAX_YEARS, MONEY, type Range } from '../checks';
import { CHUNK_ROWS, type Column, encodeChunk, MAX_ROWS } from '../chunks';
import { checkInsured, type Insured } from '../contracts/insured';
import { Product } from '../contracts/product';
import { badInput, GrauntError } from '../errors';
import { ImplausiblePolicies } from '../plausibility';
import { policiesCounted } from '../wording';
import { FactorWriter } from './factor-writer';
import { NO_AGE, NO_DAY, Policies, type PortfolioData, type PortfolioProduct } from './policies';
import { RepeatedNumbers } from './repeated-numbers';

const MAX_CODES = 65_535;
const MAX_TEXT = 200;
/** Negative before issue. */
export const DURATION: Range = { min: -200, max: MAX_YEARS };

export interface PolicyRow extends Insured {
  readonly number?: string;
  /** From `PolicyWriter.product`. */
  readonly product: number;
  readonly sumAssured: number;
  readonly premium?: number;
  readonly duration?: number;
  readonly issueDay?: Day;
  readonly count?: number;
  /** In the order of the writer's factors. */
  readonly levels?: readonly string[];
}

export interface NewPortfolio extends PortfolioData {
  readonly warnings: readonly string[];
  /** Those of its warnings that a valuation repeats, if any. */
  readonly doubts?: readonly string[];
}

/** Checks policies one by one, and packs them into chunks. A row that is refused leaves no trace. */
export class PolicyWriter {
  private readonly products: PortfolioProduct[] = [];
  private readonly checkedProducts: Product[] = [];
  private readonly productCodes = new Map<string, number>();
  private readonly classCodes = new Map([['', 0]]);
  private readonly warnings = new Set<string>();
  private readonly chunks: Uint8Array[] = [];
  private readonly repeated = new RepeatedNumbers();
  private readonly implausible = new ImplausiblePolicies();
  private readonly numbers: string[] = [];
  private readonly columns = {
    product: new Uint16Array(CHUNK_ROWS),
    riskClass: new Uint16Array(CHUNK_ROWS),
    issueAge: new Uint8Array(CHUNK_ROWS),
    sumAssured: new Float64Array(CHUNK_ROWS),
    premium: new Float64Array(CHUNK_ROWS),
    duration: new Float64Array(CHUNK_ROWS),
    issueDay: new Int32Array(CHUNK_ROWS),
    count: new Float64Array(CHUNK_ROWS),
    issueAgeMonths: new Uint8Array(CHUNK_ROWS),
    mortalityMultiple: new Float64Array(CHUNK_ROWS),
    secondAge: new Uint8Array(CHUNK_ROWS),
    secondAgeMonths: new Uint8Array(CHUNK_ROWS),
    secondClass: new Uint16Array(CHUNK_ROWS),
    inPayment: new Uint8Array(CHUNK_ROWS),
  };
  private readonly factors: FactorWriter;
  private rowCount = 0;
  private withoutSurvivor = 0;

  constructor(factorNames: readonly string[] = []) {
    this.factors = new FactorWriter(factorNames);
  }

  /** Checks a product, and returns the code by which rows refer to it. */
  product(product: PortfolioProduct): number {
    const key = JSON.stringify(product);
    let code = this.productCodes.get(key);
    if (code === undefined) {
      const checked = new Product(product.spec);
      for (const warning of checked.idleInputs) this.warnings.add(warning);
      code = newCode(this.productCodes, key, 'products, counting each term apart');
      this.products.push(product);
      this.checkedProducts.push(checked);
      this.implausible.addProduct(product.spec);
    }
    return code;
  }

  add(row: PolicyRow): void {
    const { number = '', riskClass = '', premium, duration, issueDay, count = 1, secondLife } = row;
    const secondClass = secondLife?.riskClass ?? '';
    const product = this.checkedProducts[row.product];
    const { columns } = this;
    const k = this.numbers.length;
    if (this.rowCount === MAX_ROWS)
      throw new GrauntError('LIMIT_EXCEEDED', `A portfolio holds at most ${MAX_ROWS} rows.`);
    if (duration === undefined && issueDay === undefined) {
      throw badInput('A policy in a portfolio needs a duration or an issueDate.');
    }
    if (number.length > MAX_TEXT || riskClass.length > MAX_TEXT || secondClass.length > MAX_TEXT) {
      throw badInput(`number and riskClass must be at most ${MAX_TEXT} characters long.`);
    }
    checkInsured(row, product);
    columns.product[k] = row.product;
    columns.issueAge[k] = row.issueAge;
    columns.sumAssured[k] = check('sumAssured', row.sumAssured, MONEY);
    columns.premium[k] = premium === undefined ? NaN : check('premium', premium, MONEY);
    columns.duration[k] = duration === undefined ? NaN : check('duration', duration, DURATION);
    columns.issueDay[k] = issueDay ?? NO_DAY;
    columns.count[k] = check('count', count, COUNT);
    columns.issueAgeMonths[k] = row.issueAgeMonths ?? 0;
    columns.mortalityMultiple[k] = row.mortalityMultiple ?? NaN;
    columns.inPayment[k] = row.inPayment ? 1 : 0;
    columns.secondAge[k] = secondLife?.issueAge ?? NO_AGE;
    columns.secondAgeMonths[k] = secondLife?.issueAgeMonths ?? 0;
    this.factors.add(k, row.levels);
    columns.riskClass[k] = this.classCode(riskClass);
    columns.secondClass[k] = secondLife ? this.classCode(secondClass) : 0;
    if (product.spec.survivorShare && !secondLife) this.withoutSurvivor++;
    this.implausible.add(row.product, row.issueAge, row.mortalityMultiple, issueDay);
    this.numbers.push(number);
    this.rowCount++;
    if (k + 1 === CHUNK_ROWS) this.flush();
  }

  finish(): NewPortfolio {
    if (this.rowCount === 0) throw badInput('A portfolio needs at least one policy.');
    if (this.numbers.length) this.flush();
    const { rowCount, products, chunks } = this;
    const { names: factorNames } = this.factors;
    const data = {
      ...{ rowCount, products, riskClasses: [...this.classCodes.keys()], chunks },
      ...(factorNames.length > 0 && { factorNames }),
    };
    if (this.withoutSurvivor) {
      this.warnings.add(
        `${policiesCounted(this.withoutSurvivor, 'has', 'have')} a survivorShare but no second life, so no survivor ` +
          'is paid. If there is one, give secondLife, or in a file second_age.',
      );
    }
    const doubts = this.implausible.warnings;
    const warnings = [...this.warnings, ...doubts, ...this.repeated.warnings(new Policies(data))];
    return { ...data, warnings, ...(doubts.length > 0 && { doubts }) };
  }

  private classCode(riskClass: string): number {
    return this.classCodes.get(riskClass) ?? newCode(this.classCodes, riskClass, 'risk classes');
  }

  private flush(): void {
    const { numbers, columns } = this;
    const rows = (name: keyof typeof columns) => columns[name].subarray(0, numbers.length);
    const unlessAll = (name: keyof typeof columns, blank: number) =>
      isAll(rows(name), blank) ? undefined : rows(name);
    const text = numbers.join('');
    this.chunks.push(
      encodeChunk({
        product: rows('product'),
        riskClass: rows('riskClass'),
        issueAge: rows('issueAge'),
        sumAssured: rows('sumAssured'),
        premium: unlessAll('premium', NaN),
        duration: unlessAll('duration', NaN),
        issueDay: unlessAll('issueDay', NO_DAY),
        count: unlessAll('count', 1),
        numbers: text ? new TextEncoder().encode(text) : undefined,
        numberEnds: text ? endsOf(numbers) : undefined,
        issueAgeMonths: unlessAll('issueAgeMonths', 0),
        mortalityMultiple: unlessAll('mortalityMultiple', NaN),
        secondAge: unlessAll('secondAge', NO_AGE),
        secondAgeMonths: unlessAll('secondAgeMonths', 0),
        secondClass: unlessAll('secondClass', 0),
        inPayment: unlessAll('inPayment', 0),
        ...this.factors.flush(numbers.length),
      }),
    );
    this.repeated.add(numbers);
    numbers.length = 0;
  }
}

function isAll(column: Column, value: number): boolean {
  const isBlank = Number.isNaN(value);
  for (let k = 0; k < column.length; k++) if (isBlank ? !Number.isNaN(column[k]) : column[k] !== value) return false;
  return true;
}

function endsOf(texts: readonly string[]): Uint32Array {
  const ends = new Uint32Array(texts.length);
  for (let k = 0, end = 0; k < texts.length; k++) ends[k] = end += texts[k].length;
  return ends;
}

function newCode(codes: Map<string, number>, key: string, what: string): number {
  if (codes.size > MAX_CODES)
    throw new GrauntError('LIMIT_EXCEEDED', `A portfolio holds at most ${MAX_CODES} ${what}.`);
  codes.set(key, codes.size);
  return codes.size - 1;
}
