// The panels that show one step, one instance, the failure and the summary.

const audit = JSON.parse(byId('audit').textContent);
const rules = new Map(audit.rules.map(rule => [rule.rule, rule]));
const fileName = file => (file === 0 ? 'prelude' : audit.sources[file - 1]?.path ?? '');
const where = place => (place.line > 0 ? `${fileName(place.file)}:${place.line}` : '');
const withHexAddresses = term => term.replace(/(?<![-\w])\d{5,}\b/g, digits => (digits > 0xffff ? hex(Number(digits)) : digits));
const terms = pairs => make('dl', pairs.filter(pair => pair[1]).map(([name, value]) => [make('dt', name), make('dd', value)]));

/** Marks the words of each term that are not in their longest common subsequence. */
function difference(before, after) {
  const [a, b] = [before, after].map(text => text.match(/\s*(?:[()]|[^\s()]+)/g) ?? []);
  const same = (i, j) => a[i].trim() === b[j].trim();
  const common = Array.from({length: a.length + 1}, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = same(i, j) ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const changed = (tag, word) => (word.trim() === '...' ? word : [word.match(/^\s*/)[0], make(tag, word.trim())]);
  const [left, right] = [[], []];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (i < a.length && j < b.length && same(i, j)) {
      left.push(a[i++]);
      right.push(b[j++]);
    } else if (j === b.length || (i < a.length && common[i + 1][j] >= common[i][j + 1])) {
      left.push(changed('del', a[i++]));
    } else {
      right.push(changed('ins', b[j++]));
    }
  }
  return [left, right];
}

function showStep(step) {
  if (!step) {
    return fill(byId('step'), make('h2', 'Step'), make('p.faint', 'No step applies to this line.'));
  }
  const rule = rules.get(step.rule);
  const [before, after] = step.after ? difference(step.before, step.after) : [step.before, ''];
  const side = (title, term) => make('div', make('h3', title), make('pre', term));
  fill(byId('step'),
    make('h2', `Step ${step.number}: ${step.rule}`, !step.holds && make('span.bad', ' fails'),
      make('small', [where(step), rule?.paper].filter(Boolean).join(' · '))),
    terms([
      ['rule', rule?.rewrite && make('code', rule.rewrite)],
      ['effect', step.effect],
      ['where', Object.entries(step.names).map(pair => pair.join(' is ')).join(', ')],
      ...step.conditions.map(condition => [
        make(condition.holds ? 'span.good' : 'span.bad', condition.holds ? '✓ holds' : '✗ fails'),
        [make('b', condition.name), condition.why && ': ' + condition.why]]),
    ]),
    step.before && make('div.pair', side('Before', before), step.after && side('After', after)));
}

function showInstance(instance, isLinked) {
  if (!instance) {
    return fill(byId('instance'), make('h2', 'Instance'), make('p.faint', 'No instruction comes from this line.'));
  }
  const {holds, names, depth} = instance;
  const named = term => withHexAddresses(term).replace(/\b[sgp]\d+\b/g, name => (names[name] ? `${name}:${names[name]}` : name));
  const cell = (kind, label, text) => make('div.cell.' + kind, make('b', label), make('span', text));
  const location = name => {
    if (name in holds) return cell('known', name, named(holds[name]));
    const part = ['.w', '.b'].find(size => name + size in holds);
    if (part) return cell('known', name + part, named(holds[name + part]));
    return name[0] === 'f' || instance.clobbers.includes(name) ? cell('', name, '') : cell('kept', name, 'preserved');
  };
  const bank = (letter, size) => Array.from({length: size}, (_, n) => location(letter + n));
  const base = instance.index < 0 ? 'start' : 'return';
  // A large frame shows its ends and its known words.
  const frame = [];
  for (let n = 1, skipping = false; n <= depth; n++) {
    const shown = depth <= 12 || n === 1 || n === depth || 'f' + n in holds;
    if (shown || !skipping) frame.push(shown ? location('f' + n) : cell('', '', '⋮'));
    skipping = !shown;
  }
  const equations = table => Object.entries(table).map(([name, term]) => `${named(name)} = ${named(term)}`).join(';  ');
  const others = Object.fromEntries(Object.entries(holds).filter(([name]) => !'daf'.includes(name[0])));
  const code = text => text && make('code', text);
  fill(byId('instance'),
    make('h2', instance.index < 0 ? 'The entry point' : `Instance ${instance.index}`,
      !instance.checked && make('span.bad', ' fails'),
      make('small', `${hex(instance.address)} is PAL point ${instance.point} · ${[...instance.inLineIn, instance].map(it => it.procedure).join(' › ')}`)),
    make('div.machine',
      make('div', make('h3', 'Data'), bank('d', 8)),
      make('div', make('h3', 'Address'), bank('a', 7), cell('kept', 'a7', '→ ' + (depth ? 'f' + depth : base))),
      make('div', make('h3', 'Frame'), cell('kept', '', base), frame),
      make('div', make('h3', 'PAL'), make('div.pal', instance.pal.map(line =>
        make(isLinked(line) ? 'div.linked' : 'div', make('span.faint', line.point + ' '), line.text))))),
    terms([
      ['byte code', code(instance.byteCode)],
      ['also holds', code(equations(others))],
      ['ranges', code(instance.ranges.map(named).join(';  '))],
      ['stale', code(instance.stale.map(named).join(', '))],
      ['returns', code(equations(instance.returns))],
      ['slots', String(instance.slots)],
    ]));
  const pal = byId('instance').querySelector('.pal');
  pal.scrollTop = (pal.querySelector('.linked')?.offsetTop ?? 0) - 2 * ROW_HEIGHT;
}

function stackBound() {
  const {stack} = audit;
  if (!stack) return '';
  return stack.bounded ? `stack at most ${stack.bytes} bytes` : `stack at most ${stack.bytesPerCall} bytes a call`;
}

function showHeader() {
  const {failure} = audit;
  document.title = `${audit.verdict}: ${visible(audit.certificate)}`;
  fill(byId('verdict'), audit.verdict).className = failure ? 'bad' : 'good';
  fill(byId('name'), audit.certificate);
  const counts = Object.entries(audit.counts).map(([what, number]) => `${number} ${what}`);
  fill(byId('headline'), [audit.language, ...counts, stackBound()].filter(Boolean).join(' · '));
  if (failure) {
    fill(byId('failure'), terms([
      [make('b.bad', failure.link), [failure.place, failure.condition].filter(Boolean).join(': ')],
      ...failure.mismatches.flatMap(({of, expected, found}) =>
        [['expected', [make('code', expected), make('span.faint', ' for ' + of)]], ['found', make('code', found)]]),
    ])).hidden = false;
  }
}

const linkResults = () => audit.links.map(link =>
  make('div', link.name + ' ', make({holds: 'span.good', fails: 'span.bad'}[link.result] ?? 'span.faint', link.result)));

/** Takes the place of the step, in a language that has none. */
function showChecked() {
  fill(byId('checked'), make('h2', 'What was checked'), terms([
    ['Links', make('div.side-by-side', linkResults())],
    ['Checked', Object.entries(audit.counts).map(([what, number]) => `${number} ${what}`).join(', ')],
    ['Assumed', audit.assumed.length > 0 && audit.assumed.map(text => make('div', text))],
  ]));
}

function showSummary(withPrelude, search) {
  const {stack} = audit;
  const share = rule => rule.program + (withPrelude ? rule.prelude : 0);
  const button = (name, figure) => {
    const element = make('button', name, make('span.faint', ' ' + figure));
    element.onclick = () => search(name);
    return element;
  };
  const some = items => items.length > 0 && items;
  const procedures = (audit.code?.procedures ?? []).filter(it => it.bytes > 0 && (withPrelude || it.file > 0));
  fill(byId('summary'), make('h2', `${audit.verdict}: ${audit.certificate}`), terms([
    ['Files', some([...audit.sources, audit.executable].filter(Boolean).map(file =>
      make('div', make('code.faint', file.sha256), ' ', file.path, !file.matches && make('span.bad', ' has changed'))))],
    ['Links', linkResults()],
    ['Steps', some(audit.rules.filter(share).map(rule => button(rule.rule, share(rule))))],
    ['Most code', some(procedures.sort((a, b) => b.bytes - a.bytes).slice(0, 20).map(it => button(it.name, it.bytes + ' bytes')))],
    ['Stack', stack && stackBound() + (stack.bounded
      ? stack.calls.map((name, n) => (n ? ', ' : ', by calling ') + name).join('')
      : ', for the recursion through ' + stack.recursion.join(', '))],
    ['Assumed', some(audit.assumed.map(text => make('div', text)))],
  ]));
}

