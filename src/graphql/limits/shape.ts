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
import { badInput } from '../../actuarial/errors';
import { limitExceeded, type Limits } from '../../services/limits';
import { type Shape, TOKENS_PER_ITEM, tooManyItems } from './variables';

/** A query's text is lexed, and its faults placed in it, so it has only this share of the body. */
const TEXT_SHARE = 1 / 8;
const MAX_NAME = 1000;
/** Far more than any field or input type has. */
const MAX_ARGUMENTS = 100;

/**
 * Refuses a query whose very shape is too large, before graphql-js validates it: its parser recurses, and some of its
 * rules are quadratic. What is not valid GraphQL is left for it to report.
 */
export function checkShape(query: string, limits: Limits): Shape {
  try {
    checkText(query, limits);
    checkTokens(query, limits);
    const document = parse(query, { noLocation: true });
    const { listItems, texts } = checkDeclarations(document, limits);
    return { texts, listItems: listItems + new Survey(document, limits).listItems };
  } catch (error) {
    if (error instanceof GraphQLError) return { listItems: 0, texts: [] };
    throw error;
  }
}

function checkText(query: string, limits: Limits): void {
  if (query.length > TEXT_SHARE * limits.maxBodyMb * 2 ** 20)
    throw limitExceeded(limits, 'maxBodyMb', "The query's own text may take an eighth of it: send data as variables.");
  const [lineEnd, most] = [/\r\n?|\n/g, limits.maxListItems + limits.maxFields];
  for (let lines = 0; lineEnd.test(query); lines++)
    if (lines > most) throw limitExceeded(limits, 'maxFields', `A query may have ${most} lines.`);
}

/** All that a document can hold many of, other than selections. */
function checkDeclarations(document: DocumentNode, limits: Limits): Shape {
  const [texts, others] = [new Set<string>(), new Set<string>()];
  let [declarations, listItems] = [document.definitions.length, 0];
  const checkCount = ({ length }: readonly unknown[] = []) => {
    if (length > MAX_ARGUMENTS) throw badInput(`No field or input takes as many as ${length} arguments.`);
  };
  visit(document, {
    Field: (node) => checkCount(node.arguments),
    ObjectValue: (node) => checkCount(node.fields),
    Directive(node) {
      declarations++;
      checkCount(node.arguments);
    },
    VariableDefinition({ variable, type, defaultValue }) {
      declarations++;
      const named = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
      (named.kind === Kind.NAMED_TYPE && named.name.value === 'String' ? texts : others).add(variable.name.value);
      if (defaultValue) visit(defaultValue, { ListValue: ({ values }) => void (listItems += values.length) });
    },
  });
  if (declarations > limits.maxFields / 2)
    throw limitExceeded(limits, 'maxFields', 'A definition, a variable or a directive counts as two.');
  if (listItems > limits.maxListItems) throw tooManyItems(limits);
  return { listItems, texts: [...texts].filter((name) => !others.has(name)) };
}

function checkTokens(query: string, limits: Limits): void {
  const lexer = new Lexer(new Source(query));
  let [depth, tokens, openValues] = [0, 0, 0];
  for (let { kind } = lexer.advance(); kind !== TokenKind.EOF; { kind } = lexer.advance()) {
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) depth++;
    else if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) depth--;
    else if (kind === TokenKind.PAREN_L || kind === TokenKind.PAREN_R)
      openValues += kind === TokenKind.PAREN_L ? 1 : -1;
    else if (kind === TokenKind.NAME && lexer.token.value.length > MAX_NAME)
      throw badInput(`A name may have at most ${MAX_NAME} characters.`);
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
