import { Link, useLocation } from 'wouter';
import {
  DeleteProduct,
  type ProductInput,
  ProductPreview,
  SaveProduct,
  StartingProduct,
} from '../../generated/operations';
import { InputFields } from '../basis/input-field';
import { changedInputs, textsOf } from '../basis/inputs';
import { useIfUnchanged, useOpened } from '../basis/unchanged';
import { useAddress, type Values } from '../data/address';
import { useAction, useOperation } from '../data/operations';
import { attempt, TypingError } from '../data/typed';
import { DeleteButton } from '../ui/delete-button';
import { binder, Section, TextField } from '../ui/fields';
import { GraphiqlLink, Loaded, Missing, Page, Problem } from '../ui/layout';
import { Editor, Summary } from './editor';
import { PRODUCT_INPUTS, PRODUCT_SECTIONS } from './product-specs';

export function ProductPage({ id }: { id?: string }) {
  return id ? <Stored id={id} /> : <Form />;
}

function Stored({ id }: { id: string }) {
  const { opened, reopen } = useOpened(StartingProduct, id);
  return (
    <Loaded from={opened}>
      {({ product }) => (product ? <Form id={id} product={product} onSaved={reopen} /> : <Missing what="product" />)}
    </Loaded>
  );
}

interface FormProps {
  id?: string;
  product?: NonNullable<StartingProduct['product']>;
  onSaved?: () => void;
}

function Form({ id, product, onSaved }: FormProps) {
  const [changes, change] = useAddress();
  const [, navigate] = useLocation();
  const stored = textsOf(PRODUCT_INPUTS, product);
  const values: Values = {
    ...stored,
    ...(product ? { name: product.name ?? '' } : { kind: 'WHOLE_LIFE' }),
    ...changes,
  };
  const input = attempt((): ProductInput => ({ from: id, ...changedInputs(PRODUCT_INPUTS, stored, values) }));
  const save = useAction(SaveProduct, ({ saveProduct }) => {
    navigate(`/assumptions/products/${saveProduct.id}`, { replace: true });
    onSaved?.();
  });
  const guard = useIfUnchanged(StartingProduct, id, { product: product ?? null });
  const onSave = (asNew: boolean) => {
    if (input instanceof TypingError) return;
    guard.mutate(() => save.mutate({ id: asNew ? undefined : id, name: values.name ?? '', product: input }));
  };
  const isOpen = (title: string) =>
    ['Cover', 'Premiums'].includes(title) ||
    (title === 'Annuity' && values.kind === 'ANNUITY') ||
    Object.keys(PRODUCT_SECTIONS[title]).some((path) => values[path]);
  const actions = id && (
    <>
      <DeleteButton
        operation={DeleteProduct}
        id={id}
        question={`Delete the product “${product?.name ?? ''}”? Books keep their copies.`}
        then="/assumptions"
      />
      <Link className="button" href={`/price?${new URLSearchParams({ product: id })}`}>
        Price it
      </Link>
    </>
  );
  return (
    <Page
      title={product?.name ?? 'New product'}
      lead="A book keeps the copy that it was made with, so a change here alters none."
      actions={actions}
    >
      <Editor
        noun="product"
        isStored={id !== undefined}
        isChanged={Object.keys(changes).length > 0}
        canSave={!(input instanceof TypingError || save.isPending || guard.isPending)}
        error={guard.error ?? save.error}
        onSave={onSave}
        summary={input instanceof TypingError ? <Problem error={input} /> : <Preview product={input} />}
      >
        <Section title="Product" open>
          <TextField wide label="Name" required maxLength={200} {...binder(values, change)('name')} />
        </Section>
        {Object.entries(PRODUCT_SECTIONS).map(([title, specs]) => (
          <Section key={title} title={title} open={isOpen(title)}>
            <InputFields specs={specs} values={values} onChange={change} />
          </Section>
        ))}
      </Editor>
    </Page>
  );
}

function Preview({ product }: { product: ProductInput }) {
  const preview = useOperation(ProductPreview, { product }, { debounce: true });
  return (
    <Loaded from={preview}>
      {({ draftProduct }) => {
        const texts = textsOf(PRODUCT_INPUTS, draftProduct);
        const lines = Object.entries(PRODUCT_INPUTS).flatMap(([path, { label, unit, choices }]) => {
          const text = texts[path];
          return text ? [[label, choices?.[text] ?? (unit === '%' ? `${text}%` : text)] as const] : [];
        });
        return <Summary title="Product" lines={lines} link={<GraphiqlLink href={preview.link} />} />;
      }}
    </Loaded>
  );
}
