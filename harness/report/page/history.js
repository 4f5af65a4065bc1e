// history.html: the steps, then one chart for each solver with a line for each family.

function runName(index) {
  return data.runs[index]?.folder.replace(/\/+$/, '').split('/').at(-1) ?? '';
}

function seriesLine({family, measure, runs, values, stepped}, index) {
  const first = Math.abs(values.find((value) => value !== 0) ?? 1);
  const shown = (value) => measure === 'failures' ? value : 100 * (value - values[0]) / first;
  return {
    ...line(family, runs.map((run, place) => [run, shown(values[place])]), index),
    pointRadius: runs.map((run) => stepped.includes(run) ? 7 : 2),
    clip: 8,
  };
}

function drawSolverHistory(solver, families) {
  const series = data.series.filter((one) => one.solver === solver);
  const section = addSection(solver, 'A large point marks a step.');
  const scales = {
    x: linearAxis('run', {
      min: 0,
      max: Math.max(1, data.runs.length - 1),
      ticks: {precision: 0, callback: runName},
    }),
    y: linearAxis(''),
  };
  const plot = drawChart(section, {type: 'scatter', data: {datasets: []}, options: {scales}});
  const measures = unique(series.map(({measure}) => measure));
  const first = series.find(({stepped}) => stepped.length > 0)?.measure ??
      (measures.includes('time') ? 'time' : measures[0]);
  addMenu(section, 'measure', measures, first, (measure) => {
    plot.data.datasets = series.filter((one) => one.measure === measure)
                             .map((one) => seriesLine(one, families.indexOf(one.family)));
    plot.options.scales.y.title.text =
        measure === 'failures' ? measure : `${measure}, % from the first run`;
    plot.options.plugins.legend.display = plot.data.datasets.length <= 24;
    plot.update();
  });
}

const header = add(main, 'header', '', data.steps.rows.length + data.notes.length > 0 ?
    'unsure' : 'good');
add(header, 'h1', 'History');
add(header, 'p', data.headline);
data.notes.forEach((note) => add(header, 'p', `Note: ${note}.`));
if (data.steps.rows.length > 0) {
  drawTable(addSection('Steps', 'The newest first.', 'wide brief'), data.steps);
}
const families = unique(data.series.map(({family}) => family));
for (const solver of unique(data.series.map((series) => series.solver))) {
  drawSolverHistory(solver, families);
}
document.body.dataset.drawn = 'true';
