import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import axe, { type AxeResults } from 'axe-core';
import { type Browser, type BrowserContext, chromium, type Locator, type Page } from 'playwright-core';
import type { TestServer } from '../support/server';

const PATIENCE_SECONDS = 15;
const POLL_MS = 80;

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('These tests need Chromium. Put it on PATH, or its path in the CHROMIUM variable.');
  return found;
}

/** A person at a browser that has never seen the server. */
export class Visitor {
  page!: Page;
  context!: BrowserContext;
  /** Every URL that was asked for. */
  requests: string[] = [];
  faults: string[] = [];
  private refusals: number[] = [];

  constructor(private readonly server: TestServer) {}

  async arrive(browser: Browser) {
    [this.requests, this.faults, this.refusals] = [[], [], []];
    this.context = await browser.newContext({ viewport: { width: 1280, height: 900 }, reducedMotion: 'reduce' });
    this.context.setDefaultTimeout(1000 * PATIENCE_SECONDS);
    this.context.on('weberror', (fault) => this.faults.push(`Page error: ${fault.error().stack}`));
    this.context.on('console', (message) => {
      const status = Number(/^Failed to load resource: .* status of (\d+)/.exec(message.text())?.[1]);
      if (message.type() === 'error' && !this.refusals.includes(status)) this.faults.push(message.text());
    });
    this.context.on('request', (request) => {
      const url = request.url();
      this.requests.push(url);
      if (!url.startsWith('data:') && new URL(url).origin !== new URL(this.server.url).origin)
        this.faults.push(`A request to another origin: ${url}`);
    });
    this.page = await this.context.newPage();
  }

  /** Chromium logs every refused request as an error, even one that a test provokes. */
  expectRefusals(...statuses: number[]) {
    this.refusals.push(...statuses);
  }

  open(path: string) {
    return this.page.goto(this.server.url + path);
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select'));
  }

  /** Types in each field, or chooses in it by label, in order. */
  async fill(values: Record<string, string>) {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label);
      const section = this.page.locator('details:not([open])', { has: field });
      await field.waitFor({ state: 'attached' });
      if (await section.count()) await section.locator('summary').click();
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption({ label: value });
      else await field.fill(value);
    }
  }

  control(name: string) {
    const named = (role: 'button' | 'link') => this.page.getByRole(role, { name, exact: true });
    return named('button').or(named('link'));
  }

  press(name: string) {
    return this.control(name).click();
  }

  card(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  /** A headline figure. */
  stat(label: string) {
    return this.page.locator(`dt:text-is("${label}") + dd`);
  }

  get alert() {
    return this.page.getByRole('alert');
  }

  get title() {
    return this.page.getByRole('heading', { level: 1 });
  }

  /** The id at the end of the address, once the page of something just saved is open. */
  async savedId(section: string) {
    await this.page.waitForURL(({ pathname }) => new RegExp(`^/${section}/(?!new$)[^/]+$`).test(pathname));
    return new URL(this.page.url()).pathname.split('/')[2];
  }

  /** The cells of a card's table. */
  async rows(card: string) {
    const rows = this.card(card).locator('tbody tr');
    await rows.first().waitFor({ state: 'attached' });
    return Promise.all((await rows.all()).map((row) => row.locator('td').allTextContents()));
  }

  /** The lines of the file that a button saves. */
  async download(name: string) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return (await readFile(await file.path(), 'utf8')).trim().split(/\r?\n/);
  }

  /** What axe-core finds serious or critical, once the page has filled in. */
  async accessFaults() {
    await this.page.waitForFunction(() => !document.querySelector('[aria-busy=true], .chart:empty'));
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate<AxeResults>("axe.run({ resultTypes: ['violations'] })");
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
  }

  choose(name: string, text: string) {
    return this.page.locator('[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  }

  async drop(name: string, text: string) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], fileName));
        return transfer;
      },
      [name, text],
    );
    await this.page.getByText('Drop a file here').dispatchEvent('drop', { dataTransfer });
  }
}

/** A new visitor for each test, which fails on a console error, a page error or a request to another origin. */
export function useVisitor(server: TestServer) {
  const visitor = new Visitor(server);
  let browser: Browser;
  beforeAll(async () => {
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
    browser = await chromium.launch({ executablePath: findChromium(), args });
  });
  beforeEach(() => visitor.arrive(browser));
  afterEach(async () => {
    await visitor.context.close();
    expect(visitor.faults).toEqual([]);
  });
  afterAll(() => browser?.close());
  return visitor;
}

/** Waits for an element to have this text, or to match this pattern, and not be dimmed as out of date. */
export async function expectText(element: Locator, wanted: string | RegExp) {
  const settled = element.and(element.page().locator(':not([aria-busy=true] *)'));
  let text = '';
  for (const end = Date.now() + 1000 * PATIENCE_SECONDS; Date.now() < end; await setTimeout(POLL_MS)) {
    text = (await settled.allTextContents()).join('\n').replaceAll('\u00a0', ' ');
    if (typeof wanted === 'string' ? text === wanted : wanted.test(text)) break;
  }
  expect(text).toEqual(typeof wanted === 'string' ? wanted : expect.stringMatching(wanted));
}

/** As the pages should write a figure. */
export function figure(value: number, digits = 0) {
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: 'negative' } as const;
  return value.toLocaleString('en', options).replace('-', '−');
}

export const signed = (value: number) => (value > 0 ? '+' : '') + figure(value);
