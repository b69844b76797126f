import { type GraphQLResolveInfo, Kind, type SelectionNode } from 'graphql';
import type { ProductSpec } from '../../actuarial/contracts/product';
import { frequencyCostOf } from '../../services/limits';
import { WORK } from './work';

/**
 * What a field costs beyond its estimate, which sees a frequency only where the query spells it out.
 * `own` is the field's own work for annual flows.
 */
export function costOfStoredFrequency(
  product: ProductSpec,
  { fieldNodes, fragments }: GraphQLResolveInfo,
  own = 0,
): number {
  const workOf = (node: SelectionNode): number => {
    const { selectionSet } = node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node;
    const work = node.kind === Kind.FIELD ? (WORK[node.name.value] ?? 0) : 0;
    return selectionSet?.selections.reduce((total, each) => total + workOf(each), work) ?? work;
  };
  return (frequencyCostOf(product) - 1) * fieldNodes.reduce((total, node) => total + workOf(node), own);
}
