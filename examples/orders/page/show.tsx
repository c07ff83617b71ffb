import type { Form } from 'fieldwise';
import { FormProvider } from 'fieldwise/react';
import 'fieldwise/style.css';
import { StrictMode, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { localeFor } from '../words/index.js';
import { Header } from './header.js';

/** Starts one of the pages, in the locale of its address or else the browser's. */
export function show(title: string, form: Form, content: ReactNode): void {
  form.setLocale(localeFor(new URLSearchParams(location.search).get('locale') ?? navigator.languages.join()));
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <StrictMode>
      <FormProvider form={form}>
        <Header title={title} />
        {content}
      </FormProvider>
    </StrictMode>,
  );
}
