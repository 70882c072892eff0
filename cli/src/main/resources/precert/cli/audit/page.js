// The source lines that link the three lists, the search, the keys and the page's address.

const source = new List('source', row => link(row.lines?.[0] ?? '', source), () => (steps.rows.length ? steps : code).element.focus());
const steps = new List('steps', chooseStep, () => code.element.focus());
const code = new List('code', row => link(preferred(row), code), follow);
const lists = [source, steps, code];
const everyRow = [sourceRows(), stepRows(), audit.code ? machineRows() : textRows()];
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
  if (audit.code) showInstance(code.row?.instance, line => (code.row.end ? line.point === code.row.point : lineOf(line) === source.line));
  const here = steps.rows.filter(row => steps.isLinked(row)).length;
  const folded = everyRow[1].length - steps.rows.length;
  fill(byId('steps-note'), [`${here} of ${steps.rows.length} at this line`, folded && `${folded} folded`].filter(Boolean).join(' · '));
  fill(byId('source-note'), nameOf(source.line));
}

function nameOf(linked) {
  const [file, line] = linked.split(':').map(Number);
  return where({file, line});
}

function reveal(list, row) {
  if (row.prelude && !withPrelude) setPrelude(true);
  list.choose(list.rows.indexOf(row));
}

function follow(row) {
  if (row.kind === 'gap') return setPrelude(true);
  const target = everyRow[2].find(other => other.address === row.target)
    ?? everyRow[2].find(other => other.instance && other.instance.index === row.targets?.[0]);
  if (target) reveal(code, target);
}

function setPrelude(shown) {
  withPrelude = shown;
  byId('prelude').ariaPressed = shown;
  lists.forEach((list, n) => list.setRows(withGaps(everyRow[n].filter(row => shown || !row.prelude), !shown)));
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

function beside(list, direction) {
  const shown = lists.filter(it => !it.element.parentElement.hidden);
  shown[shown.indexOf(list) + direction]?.element.focus();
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
  ArrowLeft: list => beside(list, -1),
  ArrowRight: list => beside(list, 1),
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

/** Goes to what the page's address names: #step=87, #address=0x103e2 or #line=fib.scm:6. */
function openLink() {
  const [, kind, value] = decodeURIComponent(location.hash).match(/^#(step|address|line)=(.+)$/) ?? [];
  const [list, isNamed] = {
    step: [steps, row => row.step.number === Number(value)],
    address: [code, row => row.address <= Number(value) && Number(value) < row.end],
    line: [source, row => row.lines && [nameOf(row.lines[0]), row.lines[0].replace(/^1:/, '')].includes(value)],
  }[kind] ?? [];
  const row = list && everyRow[lists.indexOf(list)].find(isNamed);
  if (row) reveal(list, row);
  return row && list;
}

function rememberLink(list) {
  const {step, address, lines} = list.row;
  const name = step ? `step=${step.number}` : address >= 0 ? `address=${hex(address)}` : lines?.[0] && `line=${nameOf(lines[0])}`;
  if (name) history.replaceState(null, '', '#' + encodeURI(name));
}

/** Opens at the failure, or else at the first line that has code of its own. */
function openAtFirst() {
  const failing = [steps, code].find(list => list.rows.some(row => row.kind?.endsWith('fails')));
  const coded = new Set(code.rows.filter(row => !row.isCopy).map(row => row.lines?.[0]));
  const first = source.rows.findIndex(row => row.lines && coded.has(row.lines[0]));
  if (failing) {
    failing.choose(failing.rows.findLastIndex(row => row.kind?.endsWith('fails')));
  } else if (first < 0 && steps.rows.length > 0) {
    steps.choose(0);
  } else {
    source.choose(Math.max(first, 1));
  }
  return failing ?? source;
}

function start() {
  document.documentElement.dataset.theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  byId('instance').hidden = !audit.code;
  byId('prelude').hidden = !audit.preludeText;
  steps.element.parentElement.hidden = audit.steps.length === 0;
  byId('step').hidden = audit.steps.length === 0;
  byId('checked').hidden = audit.steps.length > 0;
  byId('details').classList.toggle('brief', audit.steps.length === 0);
  addDividers();
  joinByBands(everyRow[0], everyRow[2]);
  showHeader();
  showChecked();
  setPrelude(false);
  (openLink() ?? openAtFirst()).element.focus();
  for (const list of lists) {
    list.onMove = () => rememberLink(list);
    list.onHover = row => lists.forEach(other => other.hover(row && preferred(row)));
  }
  addEventListener('hashchange', () => openLink()?.element.focus());
}

start();
