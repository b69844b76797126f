import { useServer } from '../support/server';
import { expectText, useVisitor } from './browser';

const server = useServer();
const visitor = useVisitor(server);

const tokens = { viewer: '', editor: '' };
beforeAll(async () => {
  tokens.viewer = await server.services.tokens.create({ name: 'Vera', role: 'viewer' });
  tokens.editor = await server.services.tokens.create({ name: 'Edmond', role: 'editor' });
});

async function signIn(token: string) {
  await visitor.field('This server needs an access token').fill(token);
  await visitor.page.keyboard.press('Enter');
}

test('a viewer reads but cannot save, and an editor is recorded as the author', async () => {
  visitor.expectRefusals(401, 403);
  await visitor.open('/scenarios/example-base');
  await signIn('graunt_wrong');
  await expectText(visitor.alert, 'The server did not accept that token.');
  await signIn(tokens.viewer);
  await expectText(visitor.title, 'Year end 2026');
  expect(await visitor.download('Policies as CSV')).toHaveLength(201);
  await visitor.press('Import');
  await expectText(visitor.alert, /editor/);

  await visitor.open('/scenarios/new?name=Signed');
  await visitor.page.getByText('As a viewer').waitFor();
  expect(await visitor.control('Save scenario').count()).toBe(0);
  await visitor.press('Sign out');
  await signIn(tokens.editor);
  await visitor.press('Save scenario');
  expect(await visitor.rows('History')).toEqual([expect.arrayContaining(['Signed', 'Edmond'])]);
});

test('GraphiQL asks for a token, and then sends it with the linked query', async () => {
  visitor.expectRefusals(401);
  await visitor.open(`/graphql#${new URLSearchParams({ query: '{ table(id: "sult") { name } }' })}`);
  await signIn(tokens.viewer);
  await expectText(visitor.card('Operation Editor'), /sult/);
  await visitor.press('Run operation');
  await expectText(visitor.card('Result Window'), /Standard Ultimate Life Table/);
});
