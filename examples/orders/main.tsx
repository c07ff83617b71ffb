import { createForm, undoHistory } from 'fieldwise';
import { Desk } from './desk/desk.js';
import { rules } from './library.js';
import { Order } from './model.js';
import { show } from './page/show.js';
import { sampleOrder } from './sample.js';
import { wording } from './words/index.js';

const form = createForm(rules, Order, sampleOrder, wording);

show('Order desk', form, <Desk form={form} history={undoHistory(form)} />);
