// The three lists, the source lines that link them, the search and the keys.

const lineOf = place => `${place.file}:${place.line}`;
const linesOf = text => (text ? text.replace(/\n$/, '').split('\n') : []);

function sourceRows() {
  const file = (text, number) => [
    {cells: [['text', fileName(number)]], kind: 'heading', prelude: number === 0},
    ...linesOf(text).map((line, n) => ({
      cells: [['gutter', String(n + 1)], ['text', line]], lines: [`${number}:${n + 1}`], prelude: number === 0,
    })),
  ];
  return [audit.sourceTexts.map((text, n) => file(text, n + 1)), audit.preludeText ? file(audit.preludeText, 0) : []].flat(2);
}

function stepRows() {
  return audit.steps.map(step => ({
    step,
    cells: [['gutter', String(step.number)], ['operation', step.rule.padEnd(22)],
      ['note', audit.sources.length === 1 && step.file === 1 && step.line ? 'line ' + step.line : where(step)]],
    kind: step.holds ? '' : 'fails',
    lines: step.line ? [step, ...step.discards].map(lineOf) : [],
    prelude: step.file === 0 && step.holds,
    more: () => [step.before, step.after, step.effect, ...Object.values(step.names),
      ...step.conditions.map(it => it.name)].join(' ').replace(/\s+/g, ' '),
  }));
}

function instanceRows(instance) {
  const lines = [...new Set([instance, ...instance.pal, ...instance.inLineIn.toReversed()].filter(it => it.line).map(lineOf))];
  const {prelude} = instance;
  const title = instance.index < 0 ? 'entry point' : 'instance ' + instance.index;
  return [
    {
      instance, lines, kind: instance.checked ? 'heading' : 'heading.fails',
      // Where the prelude runs in line in the program, its heading marks the fold.
      prelude: prelude && lines.every(line => line.startsWith('0:')),
      cells: [['text', instance.procedure], ['note', [title, instance.byteCode, where(instance)].filter(Boolean).join(' · ')]],
      more: () => instance.pal.map(line => line.text).join(' '),
    },
    ...instance.code.map(line => ({
      instance, lines, prelude, targets: line.targets,
      kind: line.address === audit.failure?.address && !instance.checked ? 'fails' : '',
      cells: [['note', hex(line.address)], ['operation', line.text.slice(0, 7).padEnd(7)],
        ['text', line.text.slice(8).padEnd(20)], ['note', line.note]],
    })),
  ];
}

/** Code that is text is linked to the source by the steps that name its lines. */
function textRows() {
  const rows = linesOf(audit.codeText).map((text, n) => ({cells: [['gutter', String(n + 1)], ['text', text]], lines: []}));
  for (const step of audit.steps) {
    const row = rows[codeLine(step)];
    if (row && step.line) row.lines.push(lineOf(step));
  }
  return rows;
}

const codeLine = step => Number(step.effect.match(/code line (\d+)/)?.[1] ?? 0) - 1;

const source = new List('source', row => link(row.lines?.[0] ?? '', source), () => steps.element.focus());
const steps = new List('steps', chooseStep, () => code.element.focus());
const code = new List('code', row => link(preferred(row), code), follow);
const lists = [source, steps, code];
const everyRow = [sourceRows(), stepRows(), audit.code ? audit.instances.flatMap(instanceRows) : textRows()];
let withPrelude = false;
let matches = [];
let matchIndex = -1;

/** A row keeps the present line if it has it, and otherwise gives one that is in sight. */
function preferred(row) {
  const lines = row.lines ?? [];
  if (lines.includes(source.line)) return source.line;
  return lines.find(line => withPrelude || !line.startsWith('0:')) ?? '';
}

function chooseStep(row) {
  if (!audit.code && codeLine(row.step) >= 0) code.select(codeLine(row.step));
  link(preferred(row), steps);
}

/** Makes a line the one that rows are linked to, and moves the other lists to it. */
function link(line, origin) {
  for (const list of lists) {
    list.line = line;
    const stays = list === origin || (list.row && list.isLinked(list.row));
    list.select(stays ? list.index : list.nearestLinked());
  }
  showSelection();
}

function showSelection() {
  showStep(steps.row?.step);
  if (audit.code) showInstance(code.row?.instance, place => lineOf(place) === source.line);
  const here = steps.rows.filter(row => steps.isLinked(row)).length;
  const folded = everyRow[1].length - steps.rows.length;
  fill(byId('steps-note'), [`${here} of ${steps.rows.length} at this line`, folded && `${folded} folded`].filter(Boolean).join(' · '));
  const [file, line] = source.line.split(':').map(Number);
  fill(byId('source-note'), where({file, line}));
}

function follow(row) {
  if (row.instance?.prelude && !withPrelude) return setPrelude(true);
  const target = everyRow[2].find(other => other.instance && other.instance.index === row.targets?.[0]);
  if (!target) return;
  if (target.prelude && !withPrelude) setPrelude(true);
  code.choose(code.rows.indexOf(target));
}

function setPrelude(shown) {
  withPrelude = shown;
  byId('prelude').ariaPressed = shown;
  lists.forEach((list, n) => list.setRows(everyRow[n].filter(row => shown || !row.prelude)));
  const folded = shown ? 0 : audit.instances.filter(instance => instance.prelude).length;
  fill(byId('code-note'), audit.code
    ? `68000 · ${count(audit.code.bytes, 'byte')}` + (folded ? ` · ${count(folded, 'instance')} folded` : '')
    : audit.executable?.path);
  findMatches();
  showSelection();
}

function findMatches() {
  const query = byId('search').value.trim().toLowerCase();
  matches = query ? lists.flatMap(list => list.matches(query).map(index => [list, index])) : [];
  matchIndex = -1;
  for (const list of lists) {
    list.query = query;
    list.draw();
  }
  fill(byId('found'), query && (matches.length ? `${matches.length} found` : 'none found'));
}

function nextMatch(direction) {
  if (matches.length === 0) return undefined;
  matchIndex = (Math.max(matchIndex, direction < 0 ? 0 : -1) + direction + matches.length) % matches.length;
  const [list, index] = matches[matchIndex];
  list.choose(index);
  fill(byId('found'), `${matchIndex + 1} of ${matches.length}`);
  return list;
}

function openSummary() {
  showSummary(withPrelude, text => {
    byId('summary').close();
    byId('search').value = text;
    findMatches();
    nextMatch(1)?.element.focus();
  });
  byId('summary').showModal();
}

function switchTheme() {
  const {dataset} = document.documentElement;
  dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark';
}

const pageKeys = {
  1: () => source.element.focus(),
  2: () => steps.element.focus(),
  3: () => code.element.focus(),
  '/': () => { byId('search').focus(); byId('search').select(); },
  n: () => nextMatch(1)?.element.focus(),
  N: () => nextMatch(-1)?.element.focus(),
  p: () => setPrelude(!withPrelude),
  s: openSummary,
  t: switchTheme,
  '?': () => byId('keys').showModal(),
};

const listKeys = {
  ArrowDown: list => list.choose(list.index + 1),
  ArrowUp: list => list.choose(list.index - 1),
  j: list => list.choose(list.index + 1),
  k: list => list.choose(list.index - 1),
  PageDown: list => list.choose(list.index + list.rowsInSight),
  PageUp: list => list.choose(list.index - list.rowsInSight),
  Home: list => list.choose(0),
  End: list => list.choose(Infinity),
  ArrowLeft: list => lists[lists.indexOf(list) - 1]?.element.focus(),
  ArrowRight: list => lists[lists.indexOf(list) + 1]?.element.focus(),
  ']': list => list.chooseLinked(1),
  '[': list => list.chooseLinked(-1),
  Enter: list => list.row && list.onEnter(list.row),
};

const searchKeys = {
  Enter: event => nextMatch(event.shiftKey ? -1 : 1),
  Escape: () => (matches[matchIndex]?.[0] ?? source).element.focus(),
};

document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
  const list = lists.find(it => it.element === document.activeElement);
  const searching = document.activeElement === byId('search');
  const action = searching ? searchKeys[event.key] : (list && listKeys[event.key]) ?? pageKeys[event.key];
  if (action) {
    event.preventDefault();
    action(searching ? event : list);
  }
});
byId('search').oninput = findMatches;
byId('prelude').onclick = pageKeys.p;
byId('open-summary').onclick = pageKeys.s;
byId('theme').onclick = pageKeys.t;
byId('open-keys').onclick = pageKeys['?'];
for (const dialog of document.querySelectorAll('dialog')) {
  dialog.onclick = event => event.target === dialog && dialog.close();
}

/** Opens at the failure, or else at the first line that has both steps and code. */
function start() {
  document.documentElement.dataset.theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  byId('instance').hidden = !audit.code;
  byId('prelude').hidden = !audit.preludeText;
  showHeader();
  setPrelude(false);
  const failing = [steps, code].find(list => list.rows.some(row => row.kind?.endsWith('fails')));
  const [stepped, coded] = [steps, code].map(list => new Set(list.rows.flatMap(row => row.lines)));
  const first = source.rows.findIndex(row => stepped.has(row.lines?.[0]) && coded.has(row.lines[0]));
  if (failing) {
    failing.choose(failing.rows.findLastIndex(row => row.kind?.endsWith('fails')));
  } else if (first < 0 && steps.rows.length > 0) {
    steps.choose(0);
  } else {
    source.choose(Math.max(first, 1));
  }
  (failing ?? source).element.focus();
}

start();
