// Dividers that resize the panes on each side, by the pointer or the arrow keys.

const SMALLEST_PANE = 60;
const KEY_STEP = 40;

function addDivider(before, after, isVertical) {
  const divider = make('div.divider.' + (isVertical ? 'upright' : 'level'));
  Object.assign(divider, {role: 'separator', tabIndex: 0, ariaLabel: 'Resize', ariaOrientation: isVertical ? 'vertical' : 'horizontal'});
  const size = pane => (isVertical ? pane.offsetWidth : pane.offsetHeight);
  const move = pixels => {
    const both = size(before) + size(after);
    const share = Math.max(SMALLEST_PANE, Math.min(size(before) + pixels, both - SMALLEST_PANE)) / both;
    const growth = [before, after].reduce((sum, pane) => sum + Number(getComputedStyle(pane).flexGrow), 0);
    before.style.flexGrow = growth * share;
    after.style.flexGrow = growth * (1 - share);
  };
  divider.onpointerdown = event => divider.setPointerCapture(event.pointerId);
  divider.onpointermove = event => {
    const {left, top} = divider.getBoundingClientRect();
    if (divider.hasPointerCapture(event.pointerId)) move(isVertical ? event.clientX - left : event.clientY - top);
  };
  divider.onkeydown = event => {
    const direction = {ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1}[event.key];
    if (direction) move(direction * KEY_STEP);
  };
  before.after(divider);
}

function addDividers() {
  for (const parent of document.querySelectorAll('main, .panes')) {
    const panes = [...parent.children].filter(pane => !pane.hidden);
    panes.slice(1).forEach((pane, n) => addDivider(panes[n], pane, parent.matches('.panes')));
  }
}
