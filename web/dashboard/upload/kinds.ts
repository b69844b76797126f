export const KIND_NAMES = {
  portfolios: 'Portfolio',
  tables: 'Life table',
  studies: 'Study',
  curves: 'Yield curves',
  scales: 'Improvement scale',
};
export type Kind = keyof typeof KIND_NAMES;

interface Guide {
  readonly needs: string;
  readonly sample?: string;
  /** The page of what was stored, and what to do with it next. */
  readonly page: (id: string) => string;
  readonly next?: (id: string, rowCount: number) => { label: string; href: string };
}

export const GUIDES: Record<Kind, Guide> = {
  portfolios: {
    needs:
      'CSV, TSV or xlsx, with a row for each policy. A birth date may stand for the age, and a duration for the issue date.',
    sample:
      'number,product,issue_age,term,issue_date,sum_assured\nA-1,TERM,35,20,2019-03-14,250000\nA-2,WHOLE_LIFE,52,,2011-09-30,80000',
    page: (id) => `/books/${id}`,
    next: (id) => ({ label: 'Value it in a scenario', href: `/scenarios/new?portfolio=${id}` }),
  },
  tables: {
    needs: "The SOA's XTbML or CSV, or any CSV or xlsx with age and one of qx, lx and px.",
    sample: 'age,qx\n60,0.0034\n61,0.0038',
    page: (id) => `/tables?tables=${id},sult`,
  },
  studies: {
    needs:
      'A row for each life, by ages or by birth_date, entry_date and exit_date. A census of policies, or deaths and exposure by age, will also do. Other columns become factors.',
    sample: 'entry,exit,died,sex\n62.5,71.25,no,F\n70,74.8,yes,M',
    page: (id) => `/studies/${id}`,
  },
  curves: {
    needs: 'Annual effective spot rates by term. For a set of curves, add a column that names each.',
    sample: 'term,rate\n1,3.1%\n10,3.9%\n30,4.2%',
    page: (id) => `/assumptions/curves/${id}`,
    next: (id, curves) =>
      curves > 1
        ? { label: 'Start a run on them', href: `/runs/new?kind=curves&curveSet=${id}` }
        : { label: 'Price on it', href: `/price?interest=${id}` },
  },
  scales: {
    needs: "A projection scale in the SOA's XTbML or CSV, by age or by age and year.",
    page: (id) => `/assumptions/scales/${id}`,
    next: (id) => ({ label: 'Use it in a scenario', href: `/scenarios/new?improvement=${id}&method=GROSS` }),
  },
};
