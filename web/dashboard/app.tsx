import { useEffect, useRef } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { authorization, storeToken } from '../common/api';
import { BasisPage } from './assumptions/basis-page';
import { CurvePage } from './assumptions/curve-page';
import { AssumptionsPage } from './assumptions/list';
import { ProductPage } from './assumptions/product-page';
import { ScalePage } from './assumptions/scale-page';
import { BooksPage } from './books/list';
import { BookPage } from './books/page';
import { useAddress } from './data/address';
import { MovementPage } from './movement/page';
import { PricePage } from './price/page';
import { NewRunPage } from './runs/form';
import { RunsPage } from './runs/list';
import { RunPage } from './runs/page';
import { ComparisonPage } from './scenarios/comparison';
import { ScenarioFormPage } from './scenario-form/page';
import { ScenariosPage } from './scenarios/list';
import { ScenarioPage } from './scenarios/page';
import { StudiesPage } from './studies/list';
import { StudyPage } from './studies/page';
import { TablesPage } from './tables/page';
import { Missing } from './ui/layout';
import { UploadPage } from './upload/page';

const SECTIONS = [
  { label: 'Scenarios', href: '/', paths: /^\/($|scenarios|compare)/ },
  { label: 'Movement', href: '/movement', paths: /^\/movement/ },
  { label: 'Books', href: '/books', paths: /^\/books/ },
  { label: 'Assumptions', href: '/assumptions', paths: /^\/(assumptions|tables)/ },
  { label: 'Runs', href: '/runs', paths: /^\/runs/ },
  { label: 'Price', href: '/price', paths: /^\/price/ },
  { label: 'Studies', href: '/studies', paths: /^\/studies/ },
  { label: 'Import', href: '/upload', paths: /^\/upload/ },
];

function signOut(): void {
  storeToken(undefined);
  location.reload();
}

export function App() {
  const [path] = useLocation();
  const [{ version = '' }] = useAddress();
  const view = `${path}@${version}`;
  const main = useRef<HTMLElement>(null);
  const shown = useRef(view);
  // As after a page load, a new view is read from its top, by eye and by keyboard.
  useEffect(() => {
    if (shown.current === view) return;
    shown.current = view;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [view]);
  return (
    <>
      <a className="skip" href="#main">
        Skip to content
      </a>
      <header className="masthead">
        <Link className="brand" href="/">
          Graunt
        </Link>
        <nav aria-label="Sections">
          {SECTIONS.map(({ label, href, paths }) => (
            <Link key={href} href={href} aria-current={paths.test(path) ? 'page' : undefined}>
              {label}
            </Link>
          ))}
        </nav>
        <a href="/graphql">GraphiQL</a>
        {'authorization' in authorization() && (
          <button className="quiet" onClick={signOut}>
            Sign out
          </button>
        )}
      </header>
      <main id="main" key={view} ref={main} tabIndex={-1}>
        <Switch>
          <Route path="/" component={ScenariosPage} />
          <Route path="/scenarios/new">{() => <ScenarioFormPage />}</Route>
          <Route path="/scenarios/:id/edit">{({ id }) => <ScenarioFormPage editing={id} />}</Route>
          <Route path="/scenarios/:id">{({ id }) => <ScenarioPage id={id} />}</Route>
          <Route path="/compare" component={ComparisonPage} />
          <Route path="/movement" component={MovementPage} />
          <Route path="/books" component={BooksPage} />
          <Route path="/books/:id">{({ id }) => <BookPage id={id} />}</Route>
          <Route path="/runs" component={RunsPage} />
          <Route path="/runs/new" component={NewRunPage} />
          <Route path="/runs/:id">{({ id }) => <RunPage id={id} />}</Route>
          <Route path="/price" component={PricePage} />
          <Route path="/assumptions" component={AssumptionsPage} />
          <Route path="/assumptions/bases/new">{() => <BasisPage />}</Route>
          <Route path="/assumptions/bases/:id">{({ id }) => <BasisPage id={id} />}</Route>
          <Route path="/assumptions/products/new">{() => <ProductPage />}</Route>
          <Route path="/assumptions/products/:id">{({ id }) => <ProductPage id={id} />}</Route>
          <Route path="/assumptions/curves/:id">{({ id }) => <CurvePage id={id} />}</Route>
          <Route path="/assumptions/scales/:id">{({ id }) => <ScalePage id={id} />}</Route>
          <Route path="/tables" component={TablesPage} />
          <Route path="/studies" component={StudiesPage} />
          <Route path="/studies/:id">{({ id }) => <StudyPage id={id} />}</Route>
          <Route path="/upload" component={UploadPage} />
          <Route>{() => <Missing what="page" />}</Route>
        </Switch>
      </main>
    </>
  );
}
