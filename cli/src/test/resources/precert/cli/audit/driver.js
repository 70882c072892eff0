// What a test's script may do to the page. It leaves only its report, which the browser prints.
const one = selector => document.querySelector(selector);
const text = selector => one(selector)?.textContent ?? '';
const selected = list => text(`#${list} [aria-selected="true"]`);
const failures = [];
const expect = (what, found, pattern) => pattern.test(found) || failures.push(`${what}: ${found}`);
const press = (...keys) => keys.forEach(key =>
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true, cancelable: true})));

function search(query) {
  press('/');
  document.activeElement.value = query;
  document.activeElement.dispatchEvent(new Event('input'));
  press('Enter', 'Escape');
}

function run(test) {
  try {
    test();
  } catch (error) {
    failures.push(error.stack);
  }
  document.documentElement.replaceChildren(failures.length ? failures.join('\n') : 'ALL AS EXPECTED');
}
