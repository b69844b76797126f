import type { Request } from 'express';
import { checkOneOf } from '../actuarial/checks';
import { badInput } from '../actuarial/errors';

/** A route's query string. An unknown parameter is refused, since a misspelt one would be ignored quietly. */
export class Parameters<Name extends string> {
  private readonly values: URLSearchParams;

  constructor(request: Request, names: readonly Name[]) {
    this.values = new URL(request.originalUrl, 'http://localhost').searchParams;
    const unknown = [...this.values.keys()].find((key) => !names.some((name) => name === key));
    if (unknown !== undefined)
      throw badInput(`There is no parameter ${JSON.stringify(unknown)} here; there are ${names.join(', ')}.`);
  }

  all(name: Name): string[] {
    return this.values.getAll(name).filter(Boolean);
  }

  text(name: Name): string | undefined {
    const values = this.all(name);
    if (values.length > 1) throw badInput(`${name} must be given only once.`);
    return values.at(0);
  }

  oneOf<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : checkOneOf(name, text as Choice, choices);
  }

  number(name: Name): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(text))
      throw badInput(`${name} must be a number, not ${JSON.stringify(text)}.`);
    return Number(text);
  }
}
