// What every page is built from. Data reaches the document only as text nodes, never as markup.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const main = document.querySelector('main');

const PALETTE = ['#2f6fd6', '#e8790c', '#1f9d6b', '#d23c54', '#8659c9', '#14a3b8', '#a8761f',
                 '#d860b4', '#7c9a12', '#6c7a8c'];
const DASHES = [[], [7, 4], [2, 3]];

function themeColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.color = themeColour('faint');
Chart.defaults.borderColor = themeColour('rule');
Chart.defaults.font.family = 'system-ui, sans-serif';
Chart.defaults.plugins.legend.position = 'bottom';
Object.assign(Chart.defaults.plugins.legend.labels, {boxWidth: 14, boxHeight: 2, padding: 8});

function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function addSection(title, note, className = '') {
  const section = add(main, 'section', '', className);
  add(section, 'h2', title);
  add(section, 'p', note, 'note');
  return section;
}

/** `toneOf(cell, column)` may give a cell a class. */
function drawTable(parent, {header, alignment, rows, omitted}, toneOf = () => '') {
  const table = add(add(parent, 'div', '', 'scroll'), 'table');
  const side = (column) => alignment[column] === 'r' ? 'right' : '';
  const head = add(add(table, 'thead'), 'tr');
  header.forEach((name, column) => add(head, 'th', name, side(column)));
  const body = add(table, 'tbody');
  for (const row of rows) {
    const line = add(body, 'tr');
    row.forEach((cell, column) => add(line, 'td', cell, `${side(column)} ${toneOf(cell, column)}`));
  }
  if (omitted > 0) add(parent, 'p', `And ${omitted} more rows.`, 'note');
  return table;
}

function drawChart(parent, config) {
  return new Chart(add(add(parent, 'div', '', 'chart'), 'canvas'), config);
}

/** A menu in the section's corner. Calls `show` with `first` now, and with each later choice. */
function addMenu(section, name, choices, first, show) {
  const menu = section.insertBefore(document.createElement('select'), section.firstChild);
  menu.setAttribute('aria-label', name);
  choices.forEach((choice) => add(menu, 'option', choice));
  menu.selectedIndex = choices.indexOf(first);
  menu.addEventListener('change', () => show(choices[menu.selectedIndex]));
  show(first);
}

/** A line through [x, y] points, in the look that `index` picks. */
function line(label, points, index) {
  const colour = PALETTE[index % PALETTE.length];
  return {
    label,
    data: points.map(([x, y]) => ({x, y})),
    showLine: true,
    borderColor: colour,
    backgroundColor: colour,
    borderDash: DASHES[Math.floor(index / PALETTE.length) % DASHES.length],
    borderWidth: 2,
    pointRadius: 2,
  };
}

function linearAxis(text, options = {}) {
  return {type: 'linear', title: {display: true, text}, ...options};
}

/** Has ticks at 1, 2 and 5 times a power of ten, or only at the powers if those are many. */
function logAxis(text, format = String, options = {}) {
  const afterBuildTicks = (axis) => {
    const multiples = axis.max / axis.min > 2000 ? [1] : [1, 2, 5];
    const values = [];
    for (let power = Math.floor(Math.log10(axis.min)); 10 ** power <= axis.max; ++power) {
      values.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
    }
    const inside = values.filter((value) => value >= axis.min && value <= axis.max);
    if (inside.length >= 2) axis.ticks = inside.map((value) => ({value}));
  };
  const afterDataLimits = (axis) => {
    axis.min = options.min ?? axis.min / 1.2;
    axis.max = options.max ?? axis.max * 1.2;
  };
  return {
    ...linearAxis(text, options),
    bounds: 'data',
    afterDataLimits,
    type: 'logarithmic',
    afterBuildTicks,
    ticks: {callback: (value) => format(Number(value.toPrecision(3)))},
  };
}

function unique(values) {
  return [...new Set(values)];
}
