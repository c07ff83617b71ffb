import type { ModelInfo } from '../protocol.js';

export const countOfRuns = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'run' : 'runs'}`;

export const modelName = (models: readonly ModelInfo[], id: string): string =>
  models.find((model) => model.id === id)?.name ?? id;

const times = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const timeOf = (instant: string): string => times.format(new Date(instant));
