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
  },
  'A study needs died, and either exit, or time, or else birth_date, entry_date and exit_date.',
);
