// Harness for form.mjs and grid.mjs.
// Adapter: build(model, seen, variant) -> { edit(i, v): void | Promise, error(i), valid() }; subscribers write seen[i].
import assert from 'node:assert/strict';
import { writeSync } from 'node:fs';
import { now, median, sig, finish } from './util.mjs';
import { counter } from './models.mjs';

export async function run({ workload, makeModel, script, editable, flipValue }) {
  const [peer, sizeArg] = process.argv.slice(2),
    size = Number(sizeArg),
    [file, variant] = peer.split(':');
  const { build } = await import(`../adapters/${file}.mjs`);
  async function make(n, bad) {
    const model = makeModel(n, bad),
      seen = new Array(model.fields.length).fill(undefined),
      t = now();
    const form = await build(model, seen, variant);
    form.valid();
    return { form, seen, ms: now() - t };
  }
  function expect({ form, seen }, errors, label) {
    for (let i = 0; i < seen.length; i++) {
      assert.equal(seen[i], errors[i], `${label}: subscriber ${i} has ${seen[i]}, expected ${errors[i]}`);
      if (i < 30 || i in errors) assert.equal(form.error(i), errors[i], `${label}: field ${i} has ${form.error(i)}`);
    }
    assert.equal(form.valid(), Object.keys(errors).length === 0, `${label}: validity`);
  }
  async function verify(f, steps) {
    expect(f, {}, 'initial');
    for (const [i, v, errors] of steps) {
      await f.form.edit(i, v);
      expect(f, errors, `set ${i}=${v}`);
    }
  }

  // Correctness on a small instance, including that the first validation finds an error in the initial data.
  const bad = await make(10, true);
  expect(bad, { [bad.seen.length - 1]: workload === 'form' ? 'required' : 'negative' }, 'bad initial data');
  await verify(await make(10), script);

  // Warm up on small instances.
  for (let t = now(); now() - t < 700;) {
    const { form } = await make(30);
    for (let k = 0; k < 20; k++) await form.edit(editable(k), 'w' + k);
  }

  writeSync(2, 'building\n');
  let f;
  const builds = [];
  for (let t = now(); builds.length < 15 && (builds.length < 3 ? now() - t < 4000 : now() - t < 1000);) {
    f?.form.dispose?.();
    f = undefined;
    f = await make(size);
    builds.push(f.ms);
    if (builds.length === 1) writeSync(2, 'built\n');
  }
  await verify(f, script.slice(0, 2)); // the cross-field error appears and clears at full size too

  const { form } = f,
    pool = Array.from({ length: 100003 }, (_, k) => 'x' + k);
  let step = 0,
    sink = 0;
  const pick = (k) => (k * 37) % size;
  const scenarios = {
    // valid -> valid: ordinary typing
    edit: [(k) => editable(pick(k)), (k) => pool[k % pool.length]],
    // every edit raises or clears an error, and flips whole-form validity
    flip: [(k) => editable(pick(k >> 1)), (k) => (k % 2 ? pool[k % pool.length] : flipValue)],
  };
  const out = { workload, peer, size, buildMs: sig(median(builds)), buildRounds: builds.length };
  for (const [name, [field, value]] of Object.entries(scenarios)) {
    async function round(count) {
      const t = now();
      for (let n = 0; n < count; n++, step++) {
        const i = field(step),
          pending = form.edit(i, value(step));
        if (pending) await pending;
        if (form.error(i) !== undefined) sink++;
        if (form.valid() !== (name === 'edit' || step % 2 === 1)) throw new Error('wrong validity while timing');
      }
      return (now() - t) / count;
    }
    let count = 2,
      per = await round(count);
    while (per * count < 80) per = await round((count *= 2)); // warm-up and calibration
    const times = [];
    counter.calls = 0;
    for (let t = now(); times.length < 7 && (times.length < 3 || now() - t < 2000);) times.push(await round(count));
    Object.assign(out, {
      [name + 'Us']: sig(median(times) * 1000),
      [name + 'Range']: [Math.min(...times), Math.max(...times)].map((x) => sig(x * 1000)),
      [name + 'Rules']: sig(counter.calls / (count * times.length)),
      [name + 'Samples']: `${times.length}x${count}`,
    });
    writeSync(2, `partial ${JSON.stringify(out)}\n`);
  }
  expect(f, {}, 'after timing');
  finish({ ...out, errorsRead: sink, verified: true });
}
