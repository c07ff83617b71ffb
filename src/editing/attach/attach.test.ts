import { describe, expect, test, vi } from 'vitest';
import { Address, Customer, found, Line, messages, Order } from '../../form/fixtures/orders.js';
import {
  attach,
  choices,
  computed,
  context,
  createForm,
  entity,
  integer,
  library,
  list,
  onlyWhen,
  optional,
  rule,
  text,
  undoHistory,
  unique,
  variant,
  warning,
} from '../../index.js';

class CustomerViewModel {
  surname = 'Default';
  creditLimit = 0;
  isExpanded = true;
}
class LineViewModel {
  sku = '';
  quantity = null;
  constructor(sku = '') {
    this.sku = sku;
  }
}
class OrderViewModel {
  customer = new CustomerViewModel();
  lines = [new LineViewModel()];
}

const stored = { customer: { surname: 'Ng' }, lines: [{ sku: 'A', price: 1 }, { sku: 'B' }] };
const open = (rules = [], data = stored) => createForm(library(rules), Order, data);
const skus = ({ lines }) => lines.map(({ sku }) => sku).join('');

describe('matching', () => {
  test("the form's values win at first, and properties that are not fields are left alone", () => {
    const form = open();
    const customer = new CustomerViewModel();
    attach(form, customer, Customer);
    expect({ ...customer }).toEqual({ surname: 'Ng', creditLimit: null, isExpanded: true });
    expect(Object.getOwnPropertyDescriptor(customer, 'isExpanded').writable).toBe(true);
    expect(form.dirty).toBe(false);
  });

  test('its properties are present until it is released, and then it is a plain object again', () => {
    const form = open([], {});
    const customer = new CustomerViewModel();
    const release = attach(form, customer, Customer);
    expect([customer.surname, found(form)]).toEqual(['', ['required@customer.surname']]);
    customer.creditLimit = 5;
    release();
    release();
    customer.surname = 'Li';
    form.field(Customer.creditLimit).set(6);
    expect([form.present, form.value.customer.surname]).toEqual([false, null]);
    expect(Object.getOwnPropertyDescriptor(customer, 'creditLimit')).toMatchObject({ value: 5, writable: true });
  });

  test('the entity comes from the class name, and a name that fits none says what to do', () => {
    const customer = new CustomerViewModel();
    attach(open(), customer);
    expect(customer.surname).toBe('Ng');
    class t extends CustomerViewModel {}
    expect(() => attach(open(), new t())).toThrow(/class t names no entity in Order.*minifier/);
  });

  test('an entity that is in two places needs a role, or a scope', () => {
    class AddressViewModel {
      postcode = '';
    }
    const form = open([], { billing: { postcode: '1' }, shipping: { postcode: '2' } });
    const [billing, shipping] = [new AddressViewModel(), new AddressViewModel()];
    expect(() => attach(form, billing)).toThrow('billing and shipping');
    attach(form, billing, Order.billing);
    attach(form.at(Order.shipping), shipping);
    expect([billing.postcode, shipping.postcode]).toEqual(['1', '2']);
  });

  test('a property can be mapped to a column with a terrible name', () => {
    const Row = entity('Row', { CUST_SRNM_TX: text({ maxLength: 3 }) });
    const form = createForm(library(), Row, { CUST_SRNM_TX: 'Ng' });
    const customer = new CustomerViewModel();
    const { problemsOf } = attach(form, customer, Row, { fields: { surname: Row.CUST_SRNM_TX } });
    customer.surname += 'uyen';
    expect([form.value.CUST_SRNM_TX, problemsOf('surname')[0].code]).toEqual(['Nguyen', 'maxLength']);
  });

  test('what cannot be attached is a clear error, and leaves nothing behind', () => {
    const form = open();
    expect(() => attach(form, new LineViewModel(), Customer)).toThrow(
      'No property of LineViewModel (sku, quantity) is a field of customer (surname, creditLimit)',
    );
    expect(() => attach(form, CustomerViewModel, Customer)).toThrow('takes an instance');
    expect(() => attach(form, Object.seal(new CustomerViewModel()), Customer)).toThrow('Do not freeze or seal');
    expect(() => attach(form, { surname: '' }, Customer, { fields: { sirname: 'surname' } })).toThrow('"sirname"');
    expect(() => attach(form, { surname: '' }, Order.total)).toThrow('total is not one');
    expect(() => attach(form, { total: 0, lines: [], customer: new LineViewModel() }, Order)).toThrow('No property');
    expect(form.present).toBe(false);
  });
});

describe('both directions', () => {
  test('each side hears of the other, once, with the view model already up to date', () => {
    const form = open();
    const customer = new CustomerViewModel();
    const attachment = attach(form, customer, Customer);
    const [heard, formListener] = [[], vi.fn()];
    attachment.subscribe(() => heard.push([customer.surname, attachment.hasErrors]));
    form.field(Customer.surname).subscribe(formListener);
    customer.surname = '';
    expect(formListener).toHaveBeenCalledOnce();
    form.field(Customer.surname).input('Li');
    form.field(Order.total).set(5);
    form.reset({ customer: { surname: 'Wu' } });
    expect(heard).toEqual([
      ['', true],
      ['Li', false],
      ['Wu', false],
    ]);
  });

  test('problems can be asked for by property, and a warning is no error', () => {
    const customer = new CustomerViewModel();
    const attachment = attach(open([rule([Customer.surname], () => warning('Short'))]), customer, Customer);
    expect([messages(attachment), attachment.hasErrors]).toEqual([['Short'], false]);
    customer.creditLimit = -1;
    expect(attachment.problemsOf('creditLimit')).toMatchObject([{ code: 'min' }]);
    expect([attachment.problemsOf('isExpanded'), attachment.hasErrors]).toEqual([[], true]);
    attachment.field('creditLimit').blur();
    expect(attachment.field('creditLimit').shown).toHaveLength(1);
  });

  test("an array of values is the view model's own, and changing it in place is an edit", () => {
    const Pizza = entity('Pizza', { toppings: choices(['ham', 'egg']), notes: list(text()) });
    const data = { toppings: ['ham'], notes: ['a'] };
    const form = createForm(library(), Pizza, data);
    const pizza = { toppings: [], notes: [] };
    attach(form, pizza, Pizza);
    pizza.toppings.push('egg');
    pizza.notes[0] = 'b';
    expect([form.value, data]).toEqual([
      { toppings: ['ham', 'egg'], notes: ['b'] },
      { toppings: ['ham'], notes: ['a'] },
    ]);
  });

  test('a computed property follows the form, whatever is assigned to it', () => {
    const form = open([computed(Order.total, [Customer.creditLimit], (limit) => limit * 2)]);
    const order = { total: 0, limit: 0 };
    attach(form, order, Order, { fields: { limit: Customer.creditLimit } });
    order.limit = 4;
    order.total = 1;
    expect(order.total).toBe(8);
  });

  test('a name that two cases share follows the tag', () => {
    const cases = {
      person: entity('Person', { name: text() }),
      firm: entity('Firm', { name: text({ minLength: 5 }) }),
    };
    const Policy = entity('Policy', { holder: variant('type', cases) });
    const form = createForm(library(), Policy, { holder: { type: 'person', name: 'Ada' } });
    const holder = { type: '', name: '' };
    const attachment = attach(form, holder, Policy.holder);
    holder.type = 'firm';
    expect(found(attachment)).toEqual(['minLength@holder.name']);
    holder.name = 'Acme Ltd';
    expect([form.value.holder, attachment.hasErrors]).toEqual([{ type: 'firm', name: 'Acme Ltd' }, false]);
  });

  test('one view model can be in two forms, and leave them in any order', () => {
    const [one, other, customer] = [open(), open(), new CustomerViewModel()];
    const release = attach(one, customer);
    attach(other, customer);
    one.field(Customer.surname).set('Li');
    expect(other.value.customer.surname).toBe('Li');
    release();
    customer.surname = 'Wu';
    expect([one.value.customer.surname, other.value.customer.surname]).toEqual(['Li', 'Wu']);
  });
});

describe('accessors', () => {
  class Careful {
    #limit = null;
    get creditLimit() {
      return this.#limit;
    }
    set creditLimit(value) {
      if (value > 100) throw new RangeError('Ask a manager');
      this.#limit = value;
    }
    double() {
      this.#limit *= 2;
    }
  }

  test.each([
    ['the view model', (customer, _, value) => (customer.creditLimit = value)],
    ['the form', (_, form, value) => form.field(Customer.creditLimit).input(String(value))],
  ])('a setter that throws at an edit in %s is a problem that blocks saving', async (_, edit) => {
    const [form, customer] = [open(), new Careful()];
    attach(form, customer, Customer);
    edit(customer, form, 500);
    expect([customer.creditLimit, form.value.customer.creditLimit]).toEqual([null, 500]);
    expect((await form.submit(vi.fn())).problems).toMatchObject([
      { code: 'setter', message: 'Ask a manager', paths: ['customer.creditLimit'] },
    ]);
    edit(customer, form, 50);
    expect([customer.creditLimit, form.valid]).toEqual([50, true]);
  });

  test("a setter's problem goes while its field is irrelevant, and on release", () => {
    const form = open([onlyWhen(Customer.creditLimit, [Order.paymentType], (type) => type !== 'cash')]);
    const customer = new Careful();
    const release = attach(form, customer, Customer);
    customer.creditLimit = 500;
    form.field(Order.paymentType).set('cash');
    expect(form.valid).toBe(true);
    form.field(Order.paymentType).set('creditCard');
    expect(form.valid).toBe(false);
    release();
    expect([form.valid, Object.getOwnPropertyNames(customer)]).toEqual([true, []]);
  });

  test('refresh notices what a method did to a private field', () => {
    const [form, customer] = [open(), new Careful()];
    const { refresh } = attach(form, customer, Customer);
    customer.creditLimit = 4;
    customer.double();
    refresh();
    expect(form.value.customer.creditLimit).toBe(8);
  });

  test("a setter's side effect is part of an edit, but never spoils a record that is loaded or undone", () => {
    class Clearing {
      postcode = '';
      #country = null;
      get country() {
        return this.#country;
      }
      set country(value) {
        this.#country = value;
        this.postcode = '';
      }
    }
    const form = open([], { billing: { country: 'DK', postcode: '8000' } });
    const [address, { undo }] = [new Clearing(), undoHistory(form)];
    attach(form, address, Order.billing);
    expect([address.postcode, form.dirty]).toEqual(['8000', false]);
    for (const edit of [() => (address.country = 'GB'), () => form.field(Order.billing.country).set('GB')]) {
      edit();
      expect(form.value.billing).toEqual({ country: 'GB', postcode: null });
      undo();
      expect([address.country, address.postcode, form.dirty]).toEqual(['DK', '8000', false]);
    }
    form.reset({ billing: { country: 'US', postcode: '8000' } });
    expect([address.postcode, form.dirty]).toEqual(['8000', false]);
  });
});

describe('nested view models', () => {
  test('a record and the rows of a list each get one, of the class that is there', () => {
    const [form, order] = [open(), new OrderViewModel()];
    const attachment = attach(form, order);
    expect([order.customer.surname, skus(order), order.lines[1]]).toEqual(['Ng', 'AB', expect.any(LineViewModel)]);
    order.lines[1].quantity = 0;
    expect(found(attachment.of(order.lines[1]))).toEqual(['min@lines.1.quantity']);
    expect([attachment.of(order.lines[0]).hasErrors, attachment.problemsOf('lines').length]).toEqual([false, 1]);
    attachment();
    expect(form.present).toBe(false);
  });

  test('changing the array changes the rows, which keep the fields that the view model lacks', () => {
    const [form, order] = [open([unique(Line.sku)]), new OrderViewModel()];
    attach(form, order);
    const { lines } = order;
    lines.push(new LineViewModel('A'));
    expect(found(form)).toEqual(['unique@lines.0.sku', 'unique@lines.2.sku']);
    const removed = lines.pop();
    removed.sku = 'Z';
    [lines[0], lines[1]] = [lines[1], lines[0]];
    expect(form.value.lines).toMatchObject([{ sku: 'B' }, { sku: 'A', price: 1 }]);
    order.lines = lines.filter(({ sku }) => sku === 'A');
    order.lines.push(Object.freeze({ sku: 'D' }));
    order.lines[1].quantity = 2;
    expect(form.value.lines).toMatchObject([{ price: 1 }, { sku: 'D', quantity: 2 }]);
  });

  test('changing the rows changes the array, and undo brings the same view model back', () => {
    const form = open();
    const order = { lines: [] };
    attach(form, order, Order, { nested: { lines: { create: () => new LineViewModel() } } });
    const [{ undo }, [first], lines] = [undoHistory(form), order.lines, form.list(Order.lines)];
    lines.add({ sku: 'C' });
    lines.move(2, 1);
    lines.remove(0);
    expect([skus(order), order.lines[0]]).toEqual(['CB', expect.any(LineViewModel)]);
    undo();
    expect(order.lines[0]).toBe(first);
    form.reset({ lines: [{ sku: 'Q' }] });
    expect([skus(order), form.dirty]).toEqual(['Q', false]);
  });

  test('an optional record is null until the form has one', () => {
    const Parcel = entity('Parcel', { returnTo: optional(Address) });
    const form = createForm(library(), Parcel);
    const parcel = { returnTo: null };
    attach(form, parcel, Parcel, { nested: { returnTo: { create: () => ({ postcode: '' }) } } });
    expect(parcel.returnTo).toBe(null);
    form.field(Address.postcode).set('80');
    parcel.returnTo.postcode += '00';
    expect(form.value.returnTo.postcode).toBe('8000');
    parcel.returnTo = null;
    expect([form.value.returnTo, parcel.returnTo]).toEqual([null, null]);
  });

  test('a cycle of references does not loop', () => {
    const Person = entity('Person', { name: text(), partner: optional(() => Person), friends: list(() => Person) });
    const person = (name) => ({ name, partner: null, friends: [] });
    const [ada, bob, cy] = [person('Ada'), person('Bob'), person('Cy')];
    const form = createForm(library(), Person, { name: 'Ada' });
    attach(form, ada, Person);
    bob.partner = ada;
    cy.friends.push(ada, bob, cy);
    ada.partner = bob;
    ada.friends.push(cy);
    bob.name = 'Rob';
    expect(form.value).toEqual({
      name: 'Ada',
      partner: { name: 'Rob', partner: null, friends: [] },
      friends: [{ name: 'Cy', partner: null, friends: [] }],
    });
    expect(bob.partner).toBe(ada);
  });

  test('a view model that is moved to another list takes its values along', () => {
    const Board = entity('Board', { open: list(Line), done: list(Line) });
    const form = createForm(library(), Board, { open: [{ sku: 'A' }] });
    const board = { open: [], done: [] };
    attach(form, board, Board);
    board.done.push(board.open[0]);
    board.open.pop();
    expect(form.value).toMatchObject({ open: [], done: [{ sku: 'A' }] });
  });
});

describe('rules of its own', () => {
  test('apply beside the model’s, to its own row, while it is attached', () => {
    const form = open();
    form.include(Order.lines);
    const line = new LineViewModel();
    const rules = library([rule([Line.quantity], (quantity) => (quantity % 6 === 0 ? undefined : 'Sold in sixes'))]);
    const release = attach(form.list(Order.lines).rows[0], line, Line, { rules });
    line.quantity = -1;
    form.field('lines.1.quantity').set(1);
    expect(messages(form)).toEqual(['Quantity must be at least 1', 'Sold in sixes']);
    release();
    expect(messages(form)).toEqual(['Quantity must be at least 1']);
  });

  test('a swapped record or a changed context value revalidates', () => {
    const Product = entity('Product', { rating: integer() });
    const Shelf = entity('Shelf', { product: Product });
    const Temperature = context('temperature');
    const withstands = rule([Product.rating, Temperature], (rating, now) => (rating > now ? undefined : 'Too hot'));
    const form = createForm(library(), Shelf, { product: { rating: 30 } });
    form.provide(Temperature, 20);
    const shelf = { product: { rating: 0 } };
    const attachment = attach(form, shelf, Shelf, { rules: library({ withstands }) });
    const old = shelf.product;
    shelf.product = { rating: 10 };
    old.rating = 99;
    expect(messages(attachment)).toEqual(['Too hot']);
    form.provide(Temperature, 5);
    expect(attachment.hasErrors).toBe(false);
  });
});
