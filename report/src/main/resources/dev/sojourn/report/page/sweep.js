// A sweep's estimates as curves over one parameter, one curve for each setting of the others.

function valuesOf(parameter) {
  return [...new Map(DATA.points.map((point) => point.parameters[parameter]))];
}

function isAmount(parameter) {
  const numbers = valuesOf(parameter).map(([, number]) => number);
  return !numbers.includes(null) && new Set(numbers).size === numbers.length;
}

/** Amounts lie where they belong, on a log scale if they are spaced more evenly there. */
function parameterAxis(parameter) {
  const ticks = isAmount(parameter)
    ? d3.sort(valuesOf(parameter).map(([text, number]) => [number, text]), (tick) => tick[0])
    : valuesOf(parameter).map(([text], i) => [i, text]);
  const places = ticks.map((tick) => tick[0]);
  const [least, most] = d3.extent(places);
  const widestStep = (scale) => d3.max(d3.pairs(places, (a, b) => scale(b) - scale(a))) / (scale(most) - scale(least));
  const isLog = least > 0 && most / least >= 15 && widestStep(Math.log) < widestStep(Number);
  const areLong = !isAmount(parameter) && d3.max(ticks, ([, text]) => widthOf(text)) > 290 / ticks.length;
  return {
    label: parameter,
    key: parameter,
    ticks: areLong ? ticks.map(([at]) => [at, `(${at + 1})`]) : ticks,
    explained: areLong && ticks.map(([at, text]) => `(${at + 1}) ${shortened(text, 70)}`).join("   "),
    isLog,
    domain: isAmount(parameter) && least < most ? [least, most] : [least - 0.4, most + 0.4],
    textOf: (at) => ticks.find((tick) => tick[0] === at)[1],
    placeOf: (point) => ticks.find((tick) => tick[1] === point.parameters[parameter][0])[0],
  };
}

function sweepCurves(x, scope, name, metric) {
  const others = DATA.swept.filter((parameter) => parameter !== x.key);
  const isJoined = isAmount(x.key);
  return d3.groups(DATA.points, (point) => parametersText(point, others)).flatMap(([setting, unsorted], i) => {
    const points = d3.sort(unsorted, x.placeOf);
    const colour = COLOURS[i % COLOURS.length];
    const theories = points.map((point) => theoryOf(point, scope, name, metric));
    const estimates = {
      name: setting || "simulated",
      colour,
      dashes: [null, "9 3", "2 3", "9 3 2 3"][Math.floor(i / COLOURS.length) % 4],
      style: isJoined ? "estimates" : "columns",
      points: points.map((point) => [x.placeOf(point), ...(estimateOf(point, scope, name, metric) ?? [null])]),
    };
    const theory = () => ({
      name: [...new Set(theories.filter(Boolean).map((each) => each.model))].join(" or ") + (setting && ", " + setting),
      colour: setting ? colour : INK,
      style: "theory",
      points: points.map((point, at) => [x.placeOf(point), theories[at]?.value ?? null]),
    });
    return theories.some(Boolean) ? [estimates, theory()] : [estimates];
  });
}

function sweepPlots({ parameter, subject: [scope, name], isLog, showsAll }) {
  const x = parameterAxis(parameter);
  const varying = [...new Set(DATA.points.flatMap((point) => point.tables[scope].metrics))].filter((metric) =>
    DATA.points.some((point) => estimateOf(point, scope, name, metric)?.[0]),
  );
  const usual = [...TASK_TIMES, "goodput_bps", "delay_s", "delay_p99_s", "loss_ratio", "utilization", "queue_length", "waiting_s"];
  const first = scope === "protocol" || scope === "medium" || !usual.some((metric) => varying.includes(metric))
    ? varying
    : usual.filter((metric) => varying.includes(metric));
  return (showsAll ? [...new Set([...first, ...varying])] : first).map(
    (metric) =>
      plot({
        title: `${wordsOf(metric)} of ${subjectText(DATA.points[0], scope, name)}`,
        caption: x.explained,
        x,
        y: { label: wordsOf(metric), key: metric, unit: unitOf(scope, metric), isLog },
        curves: sweepCurves(x, scope, name, metric),
      }).element,
  );
}

function sweepSection(choosePoint) {
  const ofAnyPoint = (listOf) => [...new Map(DATA.points.flatMap(listOf).map((each) => [JSON.stringify(each), each])).values()];
  const subjects = ["total", "protocol", "medium", "flow", "station", "link"].flatMap((scope) =>
    ofAnyPoint(({ tables }) => (scope === "total" && !tables.flow.count && tables.link.count ? [] : tables[scope].rows.map(([name]) => [scope, name]))),
  );
  const along = d3.greatest(DATA.swept, (parameter) => valuesOf(parameter).length + (isAmount(parameter) ? 1e6 : 0));
  const lacksDelay = DATA.points.some((point) => !estimateOf(point, "total", "", "delay_s"));
  const timed = ofAnyPoint(taskTimes)[0] ?? (lacksDelay ? subjects.find(([scope]) => scope === "station") : null);
  const firstSubject = Math.max(0, subjects.findIndex(([scope, name]) => scope === timed?.[0] && name === timed[1]));
  const view = { parameter: along, subject: subjects[firstSubject], isLog: false, showsAll: false };
  const plots = html("div", { class: "plots" });
  const show = (change) => replaceContent(plots, sweepPlots(Object.assign(view, change)));
  const option = (text, key) =>
    html("label", {}, html("input", { type: "checkbox", onchange: (event) => show({ [key]: event.target.checked }) }), text);
  const figures = ofAnyPoint(headlines).filter(([scope]) => scope !== "link").slice(0, 7);
  const points = table({
    title: counted(DATA.points.length, "point"),
    rowsAtFirst: 8,
    columns: [
      { key: "point", title: "point" },
      ...DATA.swept.map((name) => ({ key: name, title: name })),
      ...figures.map(([scope, , metric]) => metricColumn(scope, metric)),
    ],
    rows: DATA.points.map((point, i) => ({
      cells: [String(i + 1), ...DATA.swept.map((name) => point.parameters[name]), ...figures.map((figure) => estimateOf(point, ...figure))],
      onPick: () => choosePoint(i),
    })),
  });
  const subjectTexts = subjects.map(([scope, name]) => (scope === "total" ? "all flows" : scope + " " + name));
  return section(
    "sweep",
    "Sweep",
    points,
    along !== undefined && subjects.length > 0 && [
      controls(
        chooser("Along", DATA.swept, (i) => show({ parameter: DATA.swept[i] }), DATA.swept.indexOf(along)),
        chooser("Of", subjectTexts, (i) => show({ subject: subjects[i] }), firstSubject),
        option("Log scale", "isLog"),
        option("All metrics", "showsAll"),
      ),
      show({}),
      remark("Bands and error bars are confidence intervals. Dashed lines and rings are queueing formulas."),
    ],
  );
}
