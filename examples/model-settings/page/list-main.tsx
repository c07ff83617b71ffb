import { api } from './api.js';
import { RunList } from './run-list.js';
import { show } from './show.js';

const saved = new URLSearchParams(location.search).get('saved');
history.replaceState(null, '', location.pathname);

await show(async () => {
  const [perils, models] = await Promise.all([api.perils(), api.models()]);
  return <RunList perils={perils} models={models} saved={saved} />;
});
