import { readPortfolioFile } from '../../src/files/portfolios/read-portfolio';
import { Policies } from '../../src/actuarial/portfolio/policies';
import { Source } from '../../src/files/source';
import { readTableFile } from '../../src/files/tables/read-table';

export const sourceOf = (content) => new Source({ content: Buffer.from(content) });

export const readTable = async (content, options?) => readTableFile(sourceOf(content), options);

export async function readPolicies(content, options = {}, products = []) {
  const portfolio = readPortfolioFile(sourceOf(content), products, options);
  const policies = new Policies(portfolio);
  return {
    rows: Array.from({ length: portfolio.rowCount }, (_, row) => policies.at(row)),
    warnings: portfolio.warnings,
  };
}

/** The error with which a reading fails. */
export async function refusal(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: 'GrauntError' });
  return error;
}

/** One field of each policy. */
export const policyField = async (field, content, options?) =>
  (await readPolicies(content, options)).rows.map((row) => row[field]);
