import type { Observed } from './observed';

/** A `CentredLaw`'s level, slope and a. */
type Point = readonly [level: number, slope: number, a: number];

/** An amount of deaths or of exposure, at its mean age less the centre. */
interface Mass {
  readonly amount: number;
  readonly at: number;
}

const BINS_A_YEAR = 16;
const LEAST_SLOPE = 0.002;
const SLOPES_A_SIDE = 80;
const BISECTIONS = 12;

/**
 * Where to look for the peaks of Makeham's likelihood. At a given c it is concave in a and b, so the peaks with a > 0
 * are the summits of its profile over c. `ends` are the profile's points at the steepest slope each way. Deaths and
 * exposure are binned, so that the scan takes one pass over the lives.
 */
export function profileSummits(observed: Observed, centre: number, maxSlope: number) {
  const { deaths, exposure } = binned(observed, centre);
  const profile = (slope: number) => profileAt(slope, deaths, exposure);
  const summits: Point[] = [];
  const ends: Point[] = [];
  for (const sign of [1, -1]) {
    const scan = Array.from({ length: SLOPES_A_SIDE + 1 }, (_, k) =>
      profile(sign * maxSlope * (LEAST_SLOPE / maxSlope) ** (k / SLOPES_A_SIDE)),
    );
    ends.push(scan[0].point);
    if (sign > 0) scan.reverse();
    for (let k = 1; k < scan.length; k++) {
      let [left, right] = [scan[k - 1], scan[k]];
      if (!(left.rise > 0 && right.rise <= 0)) continue;
      for (let round = 0; round < BISECTIONS; round++) {
        const middle = profile((left.point[1] + right.point[1]) / 2);
        if (middle.rise > 0) left = middle;
        else right = middle;
      }
      if (left.point[2] > 0 && Number.isFinite(left.point[0])) summits.push(left.point);
    }
  }
  return { summits, ends };
}

/**
 * The best a and b at one slope. Expected deaths then equal actual, which leaves only a's share of them to find. `rise`
 * has the sign of the profile's derivative, or where b is 0, of the way towards a slope at which it is not.
 */
function profileAt(slope: number, deaths: readonly Mass[], exposure: readonly Mass[]): { point: Point; rise: number } {
  let [years, growing, moment] = [0, 0, 0];
  for (const { amount, at } of exposure) {
    const term = amount * Math.exp(slope * at);
    years += amount;
    growing += term;
    moment += term * at;
  }
  const ratios = deaths.map(({ at }) => (Math.exp(slope * at) * years) / growing);
  const share = shareOfA(deaths, ratios);
  let [total, rise] = [0, 0];
  deaths.forEach(({ amount, at }, k) => {
    total += amount;
    rise += (amount * ratios[k] * (at - moment / growing)) / (share + (1 - share) * ratios[k]);
  });
  return { point: [Math.log(((1 - share) * total) / growing), slope, (share * total) / years], rise };
}

/** The s from 0 to 1 that maximises Σ d·ln(s + (1 − s)·ratio), by Newton's method within a bracket. */
function shareOfA(deaths: readonly Mass[], ratios: readonly number[]): number {
  const derivatives = (share: number) => {
    let [first, second] = [0, 0];
    for (let k = 0; k < ratios.length; k++) {
      const term = (1 - ratios[k]) / (share + (1 - share) * ratios[k]);
      first += deaths[k].amount * term;
      second += deaths[k].amount * term * term;
    }
    return { first, second };
  };
  if (derivatives(0).first <= 0) return 0;
  if (derivatives(1).first >= 0) return 1;
  let [low, high, share] = [0, 1, 0.5];
  for (let round = 0; round < 60; round++) {
    const { first, second } = derivatives(share);
    if (Math.abs(first / second) < 1e-10) break;
    if (first > 0) low = share;
    else high = share;
    share += first / second;
    if (!(share > low && share < high)) share = (low + high) / 2;
  }
  return share;
}

function binned(observed: Observed, centre: number): { deaths: Mass[]; exposure: Mass[] } {
  const { fromAge, toAge, isGrouped } = observed;
  const size = (toAge + 1 - fromAge) * BINS_A_YEAR + 1;
  const [dying, dyingAges, years, yearAges, joining, joiningRows] = [0, 1, 2, 3, 4, 5].map(
    () => new Float64Array(size),
  );
  const binOf = (age: number) => Math.floor((age - fromAge) * BINS_A_YEAR);
  const startOf = (bin: number) => fromAge + bin / BINS_A_YEAR;
  const expose = (bin: number, amount: number, age: number) => {
    years[bin] += amount;
    yearAges[bin] += amount * age;
  };
  observed.each((entry, exit, deaths, count) => {
    const middle = (entry + exit) / 2;
    const age = isGrouped ? middle : exit;
    const first = binOf(entry);
    const last = binOf(exit);
    dying[binOf(age)] += deaths;
    dyingAges[binOf(age)] += deaths * age;
    if (isGrouped || first >= last) {
      expose(binOf(middle), count * (exit - entry), middle);
      return;
    }
    expose(first, count * (startOf(first + 1) - entry), (startOf(first + 1) + entry) / 2);
    expose(last, count * (exit - startOf(last)), (exit + startOf(last)) / 2);
    joining[first + 1] += count;
    joining[last] -= count;
    joiningRows[first + 1]++;
    joiningRows[last]--;
  });
  for (let bin = 0, present = 0, rows = 0; bin < size; bin++) {
    rows += joiningRows[bin];
    present = rows === 0 ? 0 : present + joining[bin];
    expose(bin, present / BINS_A_YEAR, startOf(bin + 0.5));
  }
  const masses = (amounts: Float64Array, ages: Float64Array) =>
    Array.from(amounts, (amount, bin) => ({ amount, at: ages[bin] / amount - centre })).filter(
      ({ amount }) => amount > 0,
    );
  return { deaths: masses(dying, dyingAges), exposure: masses(years, yearAges) };
}
