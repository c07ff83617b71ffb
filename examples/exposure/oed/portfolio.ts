import { createForm, splitPath } from 'fieldwise';
import type { Form, Problem } from 'fieldwise';
import { loadTable, type LoadOptions, type Source, type TableProblem } from 'fieldwise/tables';
import type { ExposureModel } from './model.js';

export interface Portfolio {
  /** One form that holds every location of the file. Nothing is included yet. */
  form: Form<ExposureModel['Portfolio']>;
  /** The line that each location starts on. */
  lines: number[];
  /** The fields that the file has columns for. */
  columns: string[];
  /** What is wrong with the file itself. */
  fileProblems: TableProblem[];
}

export async function openPortfolio(model: ExposureModel, source: Source, options?: LoadOptions): Promise<Portfolio> {
  const { rows, fields, problems } = await loadTable(source, model.Location, options);
  const form = createForm(
    model.rules,
    model.Portfolio,
    { locations: rows.map(({ value }) => value) },
    { show: 'always' },
  );
  // Text that is not of its type stays in its cell, as if somebody had just typed it.
  form.batch(() => {
    rows.forEach(({ unconverted }, index) => {
      for (const { path, text, locale } of unconverted)
        form.field(`locations.${index}.${path}`).input(text, { locale });
    });
  });
  return { form, lines: rows.map(({ line }) => line), columns: fields, fileProblems: problems };
}

/** The location and the field that a problem is on. */
export function placeOf({ paths: [path = ''] }: Problem): { row: number; field: string } {
  const [, row, field = ''] = splitPath(path);
  return { row: Number(row), field };
}
