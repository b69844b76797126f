import type { PortfolioProduct } from '../actuarial/portfolio/policies';
import { type CurveFileOptions, readCurveFile } from '../files/curves/read-curves';
import { type PortfolioFileOptions, readPortfolioFile } from '../files/portfolios/read-portfolio';
import { readScaleFile } from '../files/scales/read-scale';
import { type FileRef, Source } from '../files/source';
import { readStudyFile, type StudyFileOptions } from '../files/studies/read-study';
import { readTableFile } from '../files/tables/read-table';
import type { TableFileOptions } from '../files/tables/table-file';
import { draftOf } from '../store/chunked-draft';

export const FILE_TASKS = {
  readTable: (file: FileRef, options: TableFileOptions) => readTableFile(new Source(file), options),
  readPortfolio: async (file: FileRef, products: readonly PortfolioProduct[], options: PortfolioFileOptions) =>
    draftOf(await readPortfolioFile(new Source(file), products, options)),
  readScale: (file: FileRef, part: number | undefined) => readScaleFile(new Source(file), part),
  readCurves: async (file: FileRef, options: CurveFileOptions) =>
    draftOf(await readCurveFile(new Source(file), options)),
  readStudy: async (file: FileRef, options: StudyFileOptions) =>
    draftOf(await readStudyFile(new Source(file), options)),
};
