import { StudyWriter } from '../src/actuarial/estimation/study-writer';
import { uniformDraws } from '../src/actuarial/numerics/random';
import { draftOf } from '../src/store/chunked-draft';
import type { Transaction } from '../src/store/database';
import type { Store } from '../src/store/store';

/** Gompertz's b for each sex. */
const LEVELS = { F: 5e-6, M: 8e-6 };
const LOG_C = Math.log(1.115);

/** Invented lives, who enter at 55 to 90 and are followed for up to 12 years. */
export async function plantExampleStudy(store: Store, transaction: Transaction): Promise<void> {
  const draw = uniformDraws(1662);
  const writer = new StudyWriter(['sex']);
  for (let k = 0; k < 5000; k++) {
    const sex = k % 2 ? 'M' : 'F';
    const entry = 55 + 35 * draw();
    const death = Math.log(Math.exp(LOG_C * entry) - (Math.log(draw()) * LOG_C) / LEVELS[sex]) / LOG_C;
    const end = entry + 2 + 10 * draw();
    writer.add({ entry, exit: Math.min(death, end), died: death < end, count: 1 }, () => sex);
  }
  const { body, chunks } = draftOf(writer.finish());
  await store.studies.insertWithChunks(
    transaction,
    { id: 'example-study', name: 'Simulated annuitants', example: true, body },
    chunks,
  );
}
