import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  Lexer,
  parse,
  type SelectionSetNode,
  Source,
  TokenKind,
  visit,
} from 'graphql';
import { limitExceeded, type Limits } from '../../services/limits';

/** Room for an object's names and values, and for its punctuation. */
const TOKENS_PER_ITEM = 8;

/**
 * Refuses a query whose very shape is too large, before graphql-js validates it: its parser recurses, and some of its
 * rules are quadratic. Returns the list items in its arguments. What is not valid GraphQL is left for it to report.
 */
export function checkShape(query: string, limits: Limits): number {
  try {
    checkTokens(query, limits);
    return new Survey(parse(query, { noLocation: true }), limits).listItems;
  } catch (error) {
    if (error instanceof GraphQLError) return 0;
    throw error;
  }
}

export function checkVariables(variables: unknown, itemsInQuery: number, limits: Limits): void {
  let [items, values] = [itemsInQuery, 0];
  const count = (value: unknown, depth: number) => {
    if (typeof value !== 'object' || value === null) return;
    if (depth > limits.maxDepth) throw limitExceeded(limits, 'maxDepth');
    const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (Array.isArray(value)) items += members.length;
    values += members.length;
    if (items > limits.maxListItems || values > TOKENS_PER_ITEM * limits.maxListItems) throw tooManyItems(limits);
    for (const member of members) count(member, depth + 1);
  };
  count(variables, 0);
}

function tooManyItems(limits: Limits) {
  return limitExceeded(limits, 'maxListItems', 'Send large data as a file, to /imports.');
}

function checkTokens(query: string, limits: Limits): void {
  const lexer = new Lexer(new Source(query));
  let [depth, tokens, openValues] = [0, 0, 0];
  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) depth++;
    else if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) depth--;
    else if (kind === TokenKind.PAREN_L || kind === TokenKind.PAREN_R)
      openValues += kind === TokenKind.PAREN_L ? 1 : -1;
    if (depth > limits.maxDepth) throw limitExceeded(limits, 'maxDepth');
    if (++tokens <= (TOKENS_PER_ITEM * (limits.maxListItems + limits.maxFields)) / 2) continue;
    throw openValues > 0 ? tooManyItems(limits) : limitExceeded(limits, 'maxFields');
  }
}

/** Walks a document as it will run, with fragments spread out and fields of one name merged. */
class Survey {
  listItems = 0;
  private fields = 0;
  private aliases = 0;
  /** Validation compares each pair of fields that share a name, and each pair of fragments that share a place. */
  private comparisons = 0;
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly reached = new Set<ASTNode>();
  private readonly path = new Set<string>();

  constructor(
    { definitions }: DocumentNode,
    private readonly limits: Limits,
  ) {
    const fragments = definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
    for (const fragment of fragments) this.fragments.set(fragment.name.value, fragment);
    for (const definition of [...definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION), ...fragments]) {
      if (!this.reached.has(definition)) this.walk([definition.selectionSet], 1);
    }
  }

  private walk(sets: readonly SelectionSetNode[], depth: number): void {
    const byName = new Map<string, FieldNode[]>();
    const before = this.fields;
    for (const set of sets) this.gather(set, byName, depth);
    const spreads = this.fields - before - [...byName.values()].reduce((total, { length }) => total + length, 0);
    this.compare((spreads * (this.fields - before)) / 10);
    for (const fields of byName.values()) {
      for (const field of fields) this.compare((fields.length - 1) * this.sizeOf(field));
      const children = fields.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (children.length) this.walk(children, depth + 1);
    }
  }

  private gather({ selections }: SelectionSetNode, byName: Map<string, FieldNode[]>, depth: number): void {
    const { limits } = this;
    if (depth > limits.maxDepth) throw limitExceeded(limits, 'maxDepth');
    for (const selection of selections) {
      if (++this.fields > limits.maxFields)
        throw limitExceeded(limits, 'maxFields', 'A fragment counts wherever it is spread.');
      if (selection.kind === Kind.FIELD) {
        if (selection.alias && ++this.aliases > limits.maxAliases) throw limitExceeded(limits, 'maxAliases');
        const { value: name } = selection.alias ?? selection.name;
        const namesakes = byName.get(name);
        if (namesakes) namesakes.push(selection);
        else byName.set(name, [selection]);
      } else if (selection.kind === Kind.INLINE_FRAGMENT) this.gather(selection.selectionSet, byName, depth + 1);
      else {
        const { value: name } = selection.name;
        const fragment = this.fragments.get(name);
        if (!fragment || this.path.has(name)) continue;
        this.reached.add(fragment);
        this.path.add(name);
        this.gather(fragment.selectionSet, byName, depth + 1);
        this.path.delete(name);
      }
    }
  }

  /** The nodes of a field's arguments, whose list items it counts on the way. */
  private sizeOf(field: FieldNode): number {
    let nodes = 1;
    for (const argument of field.arguments ?? []) {
      visit(argument, {
        enter: (node) => {
          nodes++;
          if (node.kind === Kind.LIST) this.listItems += node.values.length;
        },
      });
    }
    this.compare(nodes / 10);
    if (this.listItems > this.limits.maxListItems) throw tooManyItems(this.limits);
    return nodes;
  }

  private compare(count: number): void {
    if ((this.comparisons += count) <= 10 * this.limits.maxFields) return;
    throw limitExceeded(this.limits, 'maxFields', 'Fields that are repeated in one place count once for each pair.');
  }
}
