import type { Form } from 'fieldwise';
import { ErrorSummary, Field, FormElement, Include, useFormState } from 'fieldwise/react';
import { useEffect, useRef, useState } from 'react';
import type { ReactElement } from 'react';
import { Grid } from './grid.js';
import { PriceList } from './model.js';
import { tabOf, Tabs } from './tabs.js';
import type { Tab } from './tabs.js';

export function App({ form }: { form: Form<typeof PriceList> }): ReactElement {
  const [tab, setTab] = useState<Tab>('Prices');
  const [published, setPublished] = useState<unknown>();
  const [isInspecting, setInspecting] = useState(false);
  const scrolled = useRef(0);
  const publish = (value: unknown): void => {
    download('price-list.json', value);
    setPublished(form.value);
  };
  return (
    <FormElement form={form} onSubmit={publish} reveal={(path) => setTab(tabOf(path))}>
      {/* Above the tabs and the grid, so that every field of every row is present whatever is drawn. */}
      <Include fields="" name="App" />
      <header className="app-header">
        <a className="brand" href="/">
          Fieldwise
        </a>
        <h1>Price list</h1>
        <div className="row push">
          <Status published={published} />
          <button type="button" aria-pressed={isInspecting} onClick={() => setInspecting(!isInspecting)}>
            Inspect
          </button>
          <button className="primary">Publish</button>
        </div>
      </header>
      <main className="page">
        <div className="editor">
          <ErrorSummary limit={5} />
          <Tabs current={tab} onChange={setTab}>
            {tab === 'Prices' ? <Grid scrolledRef={scrolled} /> : <Details />}
          </Tabs>
        </div>
        {isInspecting && <Inspector form={form} />}
      </main>
    </FormElement>
  );
}

function Details(): ReactElement {
  return (
    <section className="card">
      <h2>About this list</h2>
      <div className="fields">
        <Field of={PriceList.name} />
        <Field of={PriceList.currency} />
        <Field of={PriceList.validFrom} />
        <Field of={PriceList.validTo} />
      </div>
    </section>
  );
}

function Status({ published }: { published: unknown }): ReactElement {
  const { errors, isPublished } = useFormState(({ problems, value, valid }) => ({
    errors: problems.filter(({ severity }) => severity === 'error').length,
    isPublished: valid && value === published,
  }));
  const text = errors === 1 ? '1 error' : `${errors.toLocaleString('en')} errors`;
  return (
    <span role="status" className={`badge ${errors > 0 ? 'danger' : 'success'}`}>
      {errors > 0 ? text : isPublished ? 'Published as price-list.json' : 'Ready to publish'}
    </span>
  );
}

/** The inspector is loaded only when it is asked for. */
function Inspector({ form }: { form: Form }): ReactElement {
  const aside = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = aside.current;
    const opened = import('fieldwise/inspector').then(({ inspect }) => inspect(form, element));
    return () => void opened.then((release) => release());
  }, [form]);
  return <div ref={aside} className="inspector" />;
}

function download(name: string, value: unknown): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(value)], { type: 'application/json' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
