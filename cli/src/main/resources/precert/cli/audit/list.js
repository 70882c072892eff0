// Elements and long lists. Whatever comes from the audit enters the page as a text node.

const ROW_HEIGHT = 18;
const LONGEST_ROW = 1000;
const HIDDEN = /[^\P{Cc}\t\n]|[\p{Cf}\p{Zl}\p{Zp}]/gu;

const byId = id => document.getElementById(id);
const hex = number => '0x' + number.toString(16);
const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** Spells out the characters that could hide or reorder the text around them. */
const visible = text => text.replace(HIDDEN, c => '\\u' + c.codePointAt(0).toString(16).padStart(4, '0'));

/** Makes an element from 'tag.class.class', and children that are elements, text or arrays. */
function make(kind, ...children) {
  const [tag, ...classes] = kind.split('.');
  const element = document.createElement(tag);
  element.className = classes.join(' ');
  return fill(element, children);
}

function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child) element.append(typeof child === 'string' ? visible(child) : child);
  }
  return element;
}

function highlighted(text, query) {
  const at = query ? text.toLowerCase().indexOf(query) : -1;
  if (at < 0) return text;
  return [text.slice(0, at), make('mark', text.slice(at, at + query.length)), text.slice(at + query.length)];
}

function cellElement([kind, text, pieces], query) {
  if (text.length > LONGEST_ROW) {
    const rest = make('span.faint', ` ⋯ ${count(text.length - LONGEST_ROW, 'more character')}`);
    return make('span.' + kind, highlighted(text.slice(0, LONGEST_ROW), query), rest);
  }
  const shown = highlighted(text, query);
  return make('span.' + kind, pieces && shown === text ? pieces.map(([colour, piece]) => make('span.' + colour, piece)) : shown);
}

/**
 * A list that has elements only for the rows in sight. A row has `cells`, each a class, a text
 * and perhaps its coloured pieces. It may have a `kind`, a `band`, a `tip`, `lines` that link it to other rows, and
 * `more` text for searches.
 */
class List {
  constructor(id, onChoose, onEnter) {
    Object.assign(this, {element: byId(id), onChoose, onEnter, rows: [], index: -1, line: '', query: ''});
    this.spacer = make('div');
    this.window = make('div.rows');
    this.element.append(this.spacer, this.window);
    this.element.addEventListener('scroll', () => this.draw());
    this.element.addEventListener('click', event => {
      const row = event.target.closest('.row');
      if (row && getSelection().isCollapsed) this.choose(Number(row.dataset.index));
    });
    this.element.addEventListener('dblclick', () => this.row && this.onEnter(this.row));
    this.element.addEventListener('mouseover', event => this.onHover?.(this.rows[event.target.closest('.row')?.dataset.index]));
    this.element.addEventListener('mouseleave', () => this.onHover?.());
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  get row() { return this.rows[this.index]; }

  get rowsInSight() { return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT)); }

  setRows(rows) {
    const selected = this.row;
    this.rows = rows;
    this.spacer.style.height = rows.length * ROW_HEIGHT + 'px';
    this.select(rows.indexOf(selected));
  }

  isLinked(row) { return row.lines?.includes(this.line) ?? false; }

  /** The row in whose lines the linked one comes soonest, or -1. */
  nearestLinked() {
    const ranks = this.rows.map(row => (this.isLinked(row) ? row.lines.indexOf(this.line) + (row.isCopy ? 0.5 : 0) : Infinity));
    const best = ranks.reduce((a, b) => Math.min(a, b), Number.MAX_VALUE);
    return ranks.indexOf(best);
  }

  /** Selects a row, and brings it into sight. */
  select(index) {
    this.index = index;
    const top = index * ROW_HEIGHT;
    const {scrollTop, clientHeight} = this.element;
    const beyond = Math.max(scrollTop - top, top + ROW_HEIGHT - scrollTop - clientHeight);
    if (index >= 0 && beyond > 2 * ROW_HEIGHT) {
      this.element.scrollTop = top - Math.floor(this.rowsInSight / 3) * ROW_HEIGHT;
    } else if (index >= 0 && beyond > 0) {
      this.element.scrollTop += top < scrollTop ? -beyond : beyond;
    }
    this.draw();
  }

  /** Selects a row for the user, so that the other lists follow. */
  choose(index) {
    if (this.rows.length === 0) return;
    this.select(Math.max(0, Math.min(index, this.rows.length - 1)));
    this.onChoose(this.row);
    this.onMove?.();
  }

  /** Lights the rows of the line under the pointer. The elements stay, so that a click is not lost. */
  hover(line) {
    for (const element of this.window.children) {
      element.classList.toggle('hovered', this.rows[element.dataset.index].lines?.includes(line) ?? false);
    }
  }

  chooseLinked(direction) {
    for (let step = 1, n = this.rows.length; step <= n; step++) {
      const index = (this.index + direction * step + 2 * n) % n;
      if (this.isLinked(this.rows[index])) return this.choose(index);
    }
  }

  matches(query) {
    const found = [];
    this.rows.forEach((row, index) => {
      row.sought ??= (row.cells.map(cell => cell[1]).join(' ') + ' ' + (row.more?.() ?? '')).toLowerCase();
      if (row.sought.includes(query)) found.push(index);
    });
    return found;
  }

  draw() {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW_HEIGHT) - 8);
    const elements = this.rows.slice(first, first + this.rowsInSight + 18).map((row, offset) => {
      const cells = row.cells.map(cell => cellElement(cell, this.query));
      const element = make(`div.row.${row.kind ?? ''}.${this.isLinked(row) ? 'linked' : ''}`, cells);
      element.id = `${this.element.id}-${first + offset}`;
      element.dataset.index = first + offset;
      if (row.band >= 0) element.dataset.band = row.band;
      if (row.tip) element.title = visible(row.tip);
      element.role = 'option';
      element.ariaSelected = first + offset === this.index;
      return element;
    });
    this.window.style.top = first * ROW_HEIGHT + 'px';
    this.window.replaceChildren(...elements);
    this.element.setAttribute('aria-activedescendant', `${this.element.id}-${this.index}`);
  }
}

