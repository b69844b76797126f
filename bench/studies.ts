import { join } from 'node:path';
import { baseline } from './baseline';
import { writeLives } from './files';
import { printAgainst, timed } from './measure';
import type { BenchServer } from './server';

const AGE = 80;

/** Each repetition starts from another age, so that no cached curve can answer. */
export async function kaplanMeier(server: BenchServer, folder: string): Promise<void> {
  const path = join(folder, 'lives.csv');
  await writeLives(path, 1_000_000);
  const { id } = await server.upload('studies', path);
  const survival = async (from: number) => {
    const query = `query ($id: ID!, $from: Float) { study(id: $id) { estimates { kaplanMeier(from: $from) {
      at(time: ${AGE}) { survival survivalInterval { lower upper } }
    } } } }`;
    type Data = { study: { estimates: { kaplanMeier: { at: { survival: number } } } } };
    return (await server.query<Data>(query, { id, from })).study.estimates.kaplanMeier.at.survival;
  };
  // Halfway between two ages of the file, where R and Graunt cannot differ over a death at the start.
  const starts = (first: number) => [0, 1, 2, 3, 4].map((k) => first + k + 0.00005);
  await timed(starts(46), survival);
  printAgainst(
    'Kaplan-Meier, a million lives (R survfit)',
    await timed(starts(41), survival),
    baseline('survfit.R', path, AGE, ...starts(41)),
    0.2,
  );
}
