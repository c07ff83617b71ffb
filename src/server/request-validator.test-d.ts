import type { IncomingMessage, ServerResponse } from 'node:http';
import { expectTypeOf, test } from 'vitest';
import { entity, library, text } from '../index.js';
import { requestValidator, sendResponse, toRequest } from './index.js';

const User = entity('User', { name: text({ required: true }) });
const Other = entity('Other', { name: text() });

test('a value is there only once the request is valid, with required fields filled', async () => {
  const received = await requestValidator(library(), User).validate(new Request(''));
  expectTypeOf(received).not.toHaveProperty('value');
  if (received.valid) expectTypeOf(received.value.name).toEqualTypeOf<string>();
});

test('a field of another model is a compile error', () => {
  // @ts-expect-error Other is not in User
  requestValidator(library(), User, { fields: [Other.name] });
});

test("the adapter takes Node's objects", () => {
  expectTypeOf<IncomingMessage>().toExtend<Parameters<typeof toRequest>[0]>();
  expectTypeOf<ServerResponse>().toExtend<Parameters<typeof sendResponse>[0]>();
});
