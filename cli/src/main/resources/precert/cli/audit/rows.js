// What the three lists hold.

const BANDS = 8;
const lineOf = place => `${place.file}:${place.line}`;
const linesOf = text => (text ? text.replace(/\n$/, '').split('\n') : []);

function sourceRows() {
  const isScheme = ['prescheme', 'macscheme'].includes(audit.language);
  const file = (text, number) => [
    {cells: [['text', fileName(number)]], kind: 'heading', prelude: number === 0},
    ...colouredLines(text, isScheme).map((pieces, n) => ({
      cells: [['gutter', String(n + 1)], ['text', pieces.map(piece => piece[1]).join(''), pieces]],
      lines: [`${number}:${n + 1}`], prelude: number === 0,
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

/** The address that a branch, jump or call names. */
const targetOf = line => Number(line.text.match(/^(?:b(?!tst|set|clr|chg)|db|jmp|jsr)\S*\s+(?:d\d,)?(0x[\da-f]+)$/)?.[1] ?? NaN);

/** A name for each address that is gone to: its procedure's, numbered if there are several. */
function labels(code) {
  const targets = new Set(code.map(({line}) => targetOf(line)));
  const used = new Map();
  const names = new Map();
  for (const {line, instance} of code.filter(it => targets.has(it.line.address))) {
    const earlier = used.get(instance.procedure) ?? 0;
    used.set(instance.procedure, earlier + 1);
    names.set(line.address, instance.procedure + (earlier ? `.L${earlier}` : ''));
  }
  return names;
}

function instanceRow(instance) {
  const title = instance.index < 0 ? 'entry point' : 'instance ' + instance.index;
  return {
    instance, address: instance.address, kind: instance.checked ? 'heading' : 'heading.fails', prelude: instance.prelude,
    cells: [['text', instance.procedure], ['note', [title, instance.byteCode].filter(Boolean).join(' · ')]],
    more: () => instance.pal.map(line => line.text).join(' '),
  };
}

function instructionRow(line, instance, names) {
  const target = targetOf(line);
  const operands = line.text.slice(8);
  return {
    instance, address: line.address, end: line.address + line.hex.length / 2, point: line.point, target,
    targets: line.targets, prelude: instance.prelude,
    // A line's own code comes before its copies in callers, and the prelude's in line goes by its call.
    lines: [line, ...instance.inLineIn.toReversed()].filter(it => it.line).map(lineOf),
    isCopy: line.procedure !== instance.procedure || instance.inLineIn.length > 0,
    kind: line.address === audit.failure?.address && !instance.checked ? 'fails' : '',
    cells: [['note', hex(line.address)], ['operation', line.text.slice(0, 7).padEnd(7)],
      ['text', (names.has(target) ? operands.replace(hex(target), () => names.get(target)) : operands).padEnd(20)],
      ['note', line.note]],
    tip: `${line.hex}\n${where(line)}\nPAL point ${line.point}, in ${line.procedure}`,
  };
}

/** The instructions in the order of their addresses, each under its instance and its label. */
function machineRows() {
  const code = audit.instances.flatMap(instance => instance.code.map(line => ({line, instance})));
  code.sort((a, b) => a.line.address - b.line.address);
  const names = labels(code);
  const rows = audit.instances.map(instanceRow);
  for (const {line, instance} of code) {
    if (names.has(line.address)) {
      rows.push({address: line.address, instance, prelude: instance.prelude, kind: 'label', cells: [['text', names.get(line.address) + ':']]});
    }
    rows.push(instructionRow(line, instance, names));
  }
  return rows.sort((a, b) => a.address - b.address);
}

/** Marks each stretch of bytes that the rows leave out. */
function withGaps(rows, isFolded) {
  const marked = [];
  let end;
  for (const row of rows) {
    if (row.address > end) {
      const what = isFolded ? 'of the prelude or of data, not shown' : 'of data or padding';
      marked.push({kind: 'gap', cells: [['note', `⋯ ${count(row.address - end, 'byte')} ${what}`]]});
    }
    end = row.end ?? row.address;
    marked.push(row);
  }
  return marked;
}

const codeLine = step => Number(step.effect.match(/code line (\d+)/)?.[1] ?? 0) - 1;

/** Code that is text is linked to the source by the steps that name its lines. */
function textRows() {
  const rows = linesOf(audit.codeText).map((text, n) => ({cells: [['gutter', String(n + 1)], ['text', text]], lines: []}));
  for (const step of audit.steps) {
    const row = rows[codeLine(step)];
    if (row && step.line) row.lines.push(lineOf(step));
  }
  return rows;
}

/** Gives each line of the sources that has code a colour, which its code shares. */
function joinByBands(sourceRows, codeRows) {
  const own = row => row.lines?.find(line => !line.startsWith('0:'));
  const coded = new Set(codeRows.map(own));
  const bands = new Map(sourceRows.map(own).filter(line => line && coded.has(line)).map((line, n) => [line, n % BANDS]));
  for (const row of [...sourceRows, ...codeRows]) row.band = bands.get(own(row));
}
