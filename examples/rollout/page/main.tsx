import { createForm } from 'fieldwise';
import { FormProvider } from 'fieldwise/react';
import 'fieldwise/style.css';
import { createRoot } from 'react-dom/client';
import sample from '../sample/plan.yaml?raw';
import { Editor } from './editor.js';
import { Plan, rules } from './model.js';
import { openPlan } from './plan-file.js';

const form = createForm(rules, Plan, openPlan(new TextEncoder().encode(sample)).data, { show: 'always' });

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <FormProvider form={form}>
      <Editor />
    </FormProvider>,
  );
}
