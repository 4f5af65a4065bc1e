// report.html: the verdict and the failures, then the charts and tables of one run.

function duration(seconds) {
  const [scale, unit] = [[1, 's'], [1e3, 'ms'], [1e6, 'µs']].find(([by]) => seconds * by >= 1) ??
      [1e9, 'ns'];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/** The same look for a solver in every chart. Matchers never share a chart with solvers. */
function lookOf(label) {
  const isMatch = (name) => name.startsWith('match ');
  const peers = data.solvers.rows.map(([name]) => name)
                    .filter((name) => isMatch(name) === isMatch(label));
  return Math.max(0, peers.indexOf(label));
}

function drawVerdict() {
  const tone = {PASSED: 'good', FAILED: 'bad', INCOMPLETE: 'unsure'}[data.verdict];
  const header = add(main, 'header', '', tone);
  add(add(header, 'h1', `${data.verdict} `), 'span', data.suite);
  add(header, 'p', data.explanation);
}

function drawFailures() {
  const section = addSection('Failures', 'Each command shows its failure again.', 'wide');
  let unlisted = data.wrong;
  for (const {job, status, reason, replay, jobs} of data.failures) {
    const article = add(section, 'article');
    add(article, 'h3', `${status}: ${job}${jobs > 1 ? ` (and ${jobs - 1} like it)` : ''}`, 'bad');
    add(article, 'p', reason);
    if (replay) add(article, 'code', replay);
    unlisted -= jobs;
  }
  if (unlisted > 0) add(section, 'article', `And ${unlisted} more; see records.jsonl.`);
}

/** `format` labels a factor on the x axis. */
function drawProfiles(section, profiles, title, format, lookOfName) {
  const widest = Math.max(2, ...profiles.map(({points}) => points.at(-1)[0])) * 1.2;
  const datasets = profiles.map(({name, points}, index) => ({
    ...line(name, [...points, [widest, points.at(-1)[1]]], lookOfName?.(name) ?? index),
    stepped: true,
    pointRadius: 0,
    clip: 4,
  }));
  const scales = {
    x: logAxis(title, format, {min: 1, max: widest}),
    y: linearAxis('instances', {min: 0, max: 1, ticks: {callback: percent}}),
  };
  drawChart(section, {type: 'scatter', data: {datasets}, options: {scales}});
}

function drawMatchers() {
  const toneOf = (cell, column) => {
    if (column < 3) return '';
    if (cell.endsWith('?')) return 'unsure';
    if (cell.includes('×')) return '';
    return cell.endsWith('failed') ? 'bad' : 'good';
  };
  const ranking = addSection('Ranking of matchers', data.rankingLegend, 'broad');
  drawTable(ranking, data.ranking, toneOf).className = 'tight';
  const section = addSection(
      'Performance profiles', 'The share of instances solved within a factor of the fastest.',
      'slim');
  drawProfiles(section, data.profiles, 'factor over the fastest', (factor) => `${factor}×`);
}

function drawCostProfiles() {
  const section = addSection(
      'Profiles of cost',
      'The share of its instances on which a solver came within a margin of the best cost found.');
  const margin = (factor) => `${Number((100 * factor * data.leastExcess).toPrecision(3))}%`;
  drawProfiles(section, data.costProfiles, 'cost over the best', margin, lookOf);
}

/** Makes a chart tall enough for a column of names beside it. */
function fitRows(plot, rows) {
  plot.canvas.parentNode.style.height = `${Math.max(340, 50 + 17 * Math.min(rows, 40))}px`;
  plot.resize();
}

/** One chart with a menu, which opens on the choice with the most and the furthest points. */
function drawCurves(section, {curves, cut}, menuName, options, lineOf) {
  const charts = unique(curves.map((curve) => curve.chart))
                     .sort((a, b) => a.localeCompare(b, 'en', {numeric: true}));
  const curvesOf = (chart) => curves.filter((curve) => curve.chart === chart);
  const richness = (chart) =>
      curvesOf(chart).reduce((sum, {points}) => sum +
          (points.length - 1) * (points.at(-1)[0] - points[0][0]) ** 2, 0);
  const richest = charts.reduce((best, chart) => richness(chart) >= richness(best) ? chart : best);
  const plot = drawChart(section, {type: 'scatter', data: {datasets: []}, options});
  addMenu(section, menuName, charts, richest, (chart) => {
    plot.data.datasets = curvesOf(chart).map((curve) => lineOf(curve, lookOf(curve.name)));
    plot.update();
  });
  if (cut) add(section, 'p', 'The run has more curves than the page holds.', 'note');
  return plot;
}

function drawTimes() {
  const section = addSection(
      'Time against n', 'Exponents fit the larger sizes. Click a name to hide it.', 'wide');
  const scales = {x: logAxis('n'), y: logAxis('CPU time', duration)};
  const plugins = {legend: {position: 'right', maxWidth: 480, labels: {padding: 5}}};
  const lineOf = ({name, points, slope}, index) => {
    const label = slope === null ? name : `${name} ∝ n^${slope.toFixed(1)}`;
    return line(label, points.map(([x, y]) => [2 ** x, 2 ** y]), index);
  };
  const plot = drawCurves(section, data.times, 'family', {scales, plugins}, lineOf);
  fitRows(plot, data.ratios.length);
}

function drawConvergence() {
  const section = addSection(
      'Cost against time', 'The mean over the jobs that had a solution by then.');
  const scales = {
    x: logAxis('wall time', duration),
    y: linearAxis('% over the best cost found', {beginAtZero: true}),
  };
  const lineOf = ({name, points}, index) =>
      ({...line(name, points.map(([x, y]) => [2 ** x, y]), index), stepped: true, pointRadius: 1});
  drawCurves(section, data.convergence, 'family and size', {scales}, lineOf);
}

function drawRatios() {
  const section = addSection('Achieved ratio and proven factor',
                             'Cost over the best lower bound known for the instance.', 'broad');
  const marks = (label, key, index, pointStyle) => ({
    label,
    data: data.ratios.map((ratio) => ratio[key]),
    showLine: false,
    pointStyle,
    pointRadius: 5,
    backgroundColor: PALETTE[index],
    borderColor: PALETTE[index],
    clip: 8,
  });
  const datasets = [
    marks('mean', 'mean', 0, 'circle'),
    marks('worst', 'worst', 1, 'triangle'),
    marks('largest proven factor', 'factor', 9, 'rectRot'),
  ];
  const least = Math.min(1, ...data.ratios.map(({mean}) => mean).filter((mean) => mean > 0));
  const plot = drawChart(section, {
    type: 'line',
    data: {labels: data.ratios.map(({name}) => name), datasets},
    options: {
      indexAxis: 'y',
      scales: {
        x: logAxis('ratio', (ratio) => `${ratio}×`, {min: least, suggestedMax: 2}),
        y: {offset: true, ticks: {autoSkip: false}},
      },
      plugins: {legend: {labels: {usePointStyle: true, boxHeight: 8}}},
    },
  });
  fitRows(plot, data.ratios.length);
}

function drawGaps() {
  const section = addSection(
      'Figure 1: the gap against k', 'Mean costs. With c chains, OPT is max(0, c − k).', 'slim');
  const scales = {
    x: linearAxis('k', {ticks: {precision: 0}}),
    y: linearAxis('cost', {beginAtZero: true, ticks: {precision: 0}}),
  };
  const band = `${themeColour('faint')}55`;
  const optimum = {borderColor: band, backgroundColor: band, borderWidth: 9, order: 1};
  // Solvers often coincide here, and then share a line.
  const shared = new Map();
  for (const curve of data.gaps.curves) {
    const key = JSON.stringify([curve.chart, curve.name === 'OPT', curve.points]);
    if (!shared.has(key)) shared.set(key, {...curve, others: -1});
    ++shared.get(key).others;
  }
  const gaps = {...data.gaps, curves: [...shared.values()]};
  const plot = drawCurves(section, gaps, 'chains', {scales}, ({name, points, others}, index) => ({
    ...line(others > 0 ? `${name} and ${others} more` : name, points, index),
    ...(name === 'OPT' ? optimum : {}),
  }));
  fitRows(plot, data.ratios.length);
}

function drawSolvers() {
  const toneOf = (cell, column) => {
    const name = data.solvers.header[column];
    if (cell === '0') return '';
    if (['failed', 'crash', 'timeout', 'memory', 'error'].includes(name)) return 'bad';
    return ['undecided', 'no solution'].includes(name) ? 'unsure' : '';
  };
  drawTable(addSection('Solvers', data.solverLegend, 'wide'), data.solvers, toneOf);
}

function drawChecks() {
  const toneOf = (cell, column) => {
    if (column === 0) return '';
    if (cell.includes('fail')) return 'bad';
    return cell.includes('undecided') ? 'unsure' : 'good';
  };
  const rows = data.checks.rows.map(
      ([check, ...counts]) => [check, ...counts.map((cell) => cell.replaceAll(', ', '\n'))]);
  const section = addSection('Check × solver', 'An empty cell: the check does not apply.', 'wide');
  drawTable(section, {...data.checks, rows}, toneOf).className = 'counts';
}

drawVerdict();
if (data.wrong > 0) drawFailures();
if (data.unchecked.rows.length > 0) {
  drawTable(addSection('Unchecked claims', data.uncheckedLegend, 'wide brief'), data.unchecked);
}
if (data.profiles.length > 0) drawMatchers();
if (data.times.curves.length > 0) drawTimes();
if (data.convergence.curves.length > 0) drawConvergence();
if (data.costProfiles.length > 0) drawCostProfiles();
if (data.ratios.length > 0) drawRatios();
if (data.gaps.curves.length > 0) drawGaps();
drawSolvers();
drawChecks();
drawTable(addSection('Provenance', 'From run.json.', 'wide'), data.provenance);
document.body.dataset.drawn = 'true';
