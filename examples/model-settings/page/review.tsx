import { joinPath, type FieldHandle, type Scope } from 'fieldwise';
import { useForm, useFormState } from 'fieldwise/react';
import type { ReactElement } from 'react';
import { Panel } from '../components/panel.js';
import { SETTINGS } from '../plug-ins.js';
import type { ModelInfo } from '../protocol.js';
import { Run } from '../run.js';
import { PlugInMissing } from './settings-step.js';
import type { PlugInState } from './use-plug-in.js';
import { modelName } from './words.js';

/** What will be saved. It is drawn from the form, so a plug-in brings no review of its own. */
export function Review({ models, plugIn }: { models: ModelInfo[]; plugIn: PlugInState }): ReactElement {
  const form = useForm<typeof Run>();
  useFormState(({ value }) => value);
  const { name, peril, region, model } = form.value;
  const run = { Name: name, Peril: peril, Region: region, Model: model && modelName(models, model) };
  return (
    <div className="stack review">
      <Panel title="Run">
        <dl>
          {Object.entries(run).map(([label, text]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{text ?? '–'}</dd>
            </div>
          ))}
        </dl>
      </Panel>
      {plugIn.Screen ? (
        membersOf(form.at(SETTINGS)).map((component) => (
          <Panel key={component.key} title={component.label}>
            <Values scope={form} fields={isRecord(component) ? membersOf(form.at(component.path)) : [component]} />
          </Panel>
        ))
      ) : (
        <PlugInMissing failure={plugIn.failure} />
      )}
    </div>
  );
}

const isRecord = ({ kind }: FieldHandle): boolean => kind === 'record' || kind === 'dictionary';

function membersOf(scope: Scope): FieldHandle[] {
  return scope.keys.map((key) => scope.field(joinPath([key]))).filter(({ relevant }) => relevant);
}

function Values({ scope, fields }: { scope: Scope; fields: FieldHandle[] }): ReactElement {
  return (
    <dl>
      {fields.map((field) => (
        <div key={field.key} className={field.kind === 'list' || isRecord(field) ? 'full' : undefined}>
          <dt>{field.label}</dt>
          <dd>
            <Value scope={scope} field={field} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Value({ scope, field }: { scope: Scope; field: FieldHandle }): ReactElement | string {
  const { kind, path, value } = field;
  if (isRecord(field)) return <Values scope={scope} fields={membersOf(scope.at(path))} />;
  if (kind === 'flag') return value ? 'Yes' : 'No';
  if (kind === 'choice' && value !== null) return field.optionLabel(value as string);
  if (kind !== 'list') return field.text || '–';

  const rows = scope.list(path).rows.map((row) => {
    const item = scope.field(row.path);
    return isRecord(item) ? row.keys.map((key) => row.field(joinPath([key]))) : [item];
  });
  if (!rows[0]) return 'None';
  return (
    <div className="table-scroll">
      <table>
        <thead>
          <tr>
            {rows[0].map(({ key, label }) => (
              <th key={key}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells) => (
            <tr key={cells[0]?.key}>
              {cells.map((cell) => (
                <td key={cell.key}>{cell.relevant && <Value scope={scope} field={cell} />}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
