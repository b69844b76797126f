import { BIRTH_DATE } from '../portfolios/vocabulary';
import { Vocabulary } from '../tabular/vocabulary';

export const STUDY_COLUMNS = new Vocabulary(
  {
    id: 'id, life id, member id, person id, policy number, policy no, póliza; number, número',
    entry: `entry, entry age, age at entry, age entry, ageentry, start age, entry time, start, start time, tstart, enter, entrada,
      edad de entrada, edad entrada, edad inicial, inicio`,
    exit: `exit, exit age, age at exit, age exit, end age, exit time, stop, stop time, tstop, end, salida, edad de salida,
      edad salida, edad final, fin; time, tiempo`,
    time: 'time observed, years observed, tiempo observado; futime, follow up, follow up time',
    died: `died, death, dead, deceased, death flag, is dead, death indicator, fallecido, fallecida, fallecimiento, falleció, muerte,
      muerto, defunción; event, status, exit reason, outcome, evento, estado, causa de salida`,
    count: 'count, lives, number of lives, cantidad, recuento, vidas; n, freq, frequency, frecuencia',
    birth_date: BIRTH_DATE,
    entry_date:
      'entry date, date of entry, start date, fecha de entrada, fecha entrada, fecha de inicio, fecha de alta; issue date',
    exit_date:
      'exit date, date of exit, end date, last seen, fecha de salida, fecha salida, fecha de fin, fecha de baja',
    death_date: 'death date, date of death, dod, fecha de fallecimiento, fecha de defunción, fecha de muerte',
    issue_date: 'date of issue, inception date, commencement date, policy date, fecha de emisión',
    issue_age: 'issue age, age at issue, edad de emisión',
    amount: 'amount, sum assured, sum insured, face amount, face, benefit amount, suma asegurada',
    age: 'age, attained age, age x, x, edad',
    deaths: 'deaths, number of deaths, death count, actual deaths, dx, muertes, defunciones, fallecidos',
    exposure: `exposure, central exposure, exposures, exposed to risk, central exposed to risk, person years, life years, etr,
      exposición, expuestos`,
  },
  'A study needs died, and either exit, or time, or else birth_date, entry_date and exit_date. A census needs issue_date, ' +
    'issue_age, exit_date and died. Grouped data needs age, deaths and exposure.',
);

/** What a census calls these. In other studies the same headings mean something else, or are factors. */
export const CENSUS_COLUMNS = new Vocabulary(
  {
    issue_date: 'issue date',
    issue_age: 'age at entry, entry age, edad de entrada; age, edad',
    exit_date: 'termination date, date of termination, term date, off date',
  },
  STUDY_COLUMNS.needs,
);
