import { GraphQLScalarType, Kind, print } from 'graphql';
import { parseDay } from '../../actuarial/calendar';

function checked(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  parseDay('A Date', text);
  return text;
}

/** It stays text: a JavaScript Date would bring a time zone with it. */
export const DateScalar = new GraphQLScalarType({
  name: 'Date',
  description: 'A calendar date, YYYY-MM-DD.',
  parseValue: checked,
  parseLiteral: (node) => checked(node.kind === Kind.STRING ? node.value : print(node)),
});
