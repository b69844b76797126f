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
  /** Parameters that nothing in a file would prompt, as the route names them. */
  readonly options?: readonly { name: string; label: string; type?: 'date'; choices?: Record<string, string> }[];
  readonly next: (id: string, rowCount: number) => { label: string; href: string };
}

export const GUIDES: Record<Kind, Guide> = {
  portfolios: {
    needs:
      'CSV, TSV or xlsx, with a row for each policy. A birth date may stand for the age, and a duration for the issue date.',
    sample:
      'number,product,issue_age,term,issue_date,sum_assured\nA-1,TERM,35,20,2019-03-14,250000\nA-2,WHOLE_LIFE,52,,2011-09-30,80000',
    options: [
      {
        name: 'ageBasis',
        label: 'Ages from birth dates',
        choices: { '': 'Last birthday', nearest: 'Nearest birthday' },
      },
    ],
    next: (id) => ({ label: 'Value it in a scenario', href: `/scenarios/new?portfolio=${id}` }),
  },
  tables: {
    needs: "The SOA's XTbML or CSV, or any CSV or xlsx with age and one of qx, lx and px.",
    sample: 'age,qx\n60,0.0034\n61,0.0038',
    options: [
      {
        name: 'scale',
        label: 'Rates are',
        choices: { '': 'As the file says', '100': 'Per cent', '1000': 'Per thousand', '100000': 'Per 100,000' },
      },
    ],
    next: (id) => ({ label: 'See it', href: `/tables?tables=${id},sult` }),
  },
  studies: {
    needs: 'A row for each life, by ages or by birth_date, entry_date and exit_date. Other columns become factors.',
    sample: 'entry,exit,died,sex\n62.5,71.25,no,F\n70,74.8,yes,M',
    options: [
      { name: 'windowStart', label: 'Window from (for dates)', type: 'date' },
      { name: 'windowEnd', label: 'Window to', type: 'date' },
    ],
    next: (id) => ({ label: 'See its estimates', href: `/studies/${id}` }),
  },
  curves: {
    needs: 'Annual effective spot rates by term. For a set of curves, add a column that names each.',
    sample: 'term,rate\n1,3.1%\n10,3.9%\n30,4.2%',
    options: [{ name: 'scale', label: 'Rates are', choices: { '': 'As the file says', '100': 'Per cent' } }],
    next: (id, curves) =>
      curves > 1
        ? { label: 'Start a run on them', href: `/runs/new?kind=curves&curveSet=${id}` }
        : { label: 'Price on it', href: `/price?interest=${id}` },
  },
  scales: {
    needs: "A projection scale in the SOA's XTbML or CSV, by age or by age and year.",
    next: (id) => ({ label: 'Use it in a scenario', href: `/scenarios/new?improvement=${id}&method=GROSS` }),
  },
};
