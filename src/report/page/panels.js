// The parts of the page that are text: figures, tables and the facts about one clone.

const MOST_PARTNERS = 200, MOST_LINKED_ENDS = 4;

function showHeading({ title, summary, inBases }) {
  const { command, options, version, input } = summary;
  document.title = `${title} · cloneline report`;
  byId("title").textContent = title;
  byId("subtitle").textContent = [
    `cloneline ${command}${options.fix ? ` --fix ${options.fix}` : ""}`,
    counted(input.clones, "clone"),
    counted(input.pairs, "overlapping pair"),
    ...(inBases ? [] : ["positions are ranks, not bases"]),
  ].join("  ·  ");
  const settings = Object.entries(options).filter(([, value]) => value);
  const flags = settings.map(([name, value]) =>
    `${name.length > 1 ? "--" : "-"}${name}${value === true ? "" : ` ${value}`}`);
  byId("options").textContent =
    `Report by cloneline ${version}. The result was made with ${flags.join(" ")}`;
}

function showFigures({ summary, inBases }) {
  const { input, layout, contigs, edits } = summary;
  const size = (length) => (inBases ? lengthText(length, true) : grouped(length));
  const kinds = (counts) => Object.entries(counts).filter(([, count]) => count)
    .map(([kind, count]) => `${grouped(count)} ${kind}`.replaceAll(" ", "\u00a0")).join(", ");
  const figures = [
    ["Clones placed", grouped(layout.placed),
      `${percent(layout.placed, input.clones)}; ${grouped(layout.tiling)} tiling`],
    ["Contigs", grouped(contigs.count),
      kinds({ circular: contigs.circular, "of one clone": contigs.singletons })],
    [inBases ? "Total length" : "Length in ranks", size(contigs.total_length),
      `N50 ${size(contigs.n50)}`],
    ["Outliers", grouped(edits.outlier), kinds(summary.outlier_reasons)],
    ["False overlaps", grouped(edits.false), kinds(summary.false_reasons)],
    ["Missing overlaps", grouped(edits.missing), edits.missing ? "implied by the layout" : ""],
  ];
  if ("cost" in summary) {
    const bound = `lower bound ${grouped(summary.lower_bound)}`;
    figures.push(["Edits", grouped(summary.cost), summary.optimal ? "proven minimum" : bound]);
  }
  byId("figures").append(...figures.map(([title, ...lines]) =>
    element("div", {}, element("dt", {}, title), ...lines.map((line) => element("dd", {}, line)))));
}

const breaksText = (model, i, between) =>
  model.breaksOf(i).map((gap) => rangeText(...gap)).join(between);

// An outlier as a bar, with its breakpoints marked.
function sketchOutlier(model, i) {
  const length = model.outliers.length[i];
  if (!length) return "";
  const share = (bases) => `${(100 * clamp(bases, 0, length)) / length}%`;
  return element("div", { className: "sketch" }, ...model.breaksOf(i).map(([start, end]) => {
    const mark = element("span", {});
    Object.assign(mark.style, { left: share(start), width: share(end - start) });
    return mark;
  }));
}

function showOutliers(model) {
  const { outliers, names, reasons, deciders } = model, { clone } = outliers;
  const words = (title, list, codes) => {
    const order = [...list].sort();
    return { title, cell: (i) => list[codes[i]], key: (i) => order.indexOf(list[codes[i]]) };
  };
  const columns = [
    { title: "Clone", cell: (i) => nameText(names[clone[i]]), key: (i) => clone[i] },
    words("Reason", reasons, outliers.reason),
    words("Decided by", deciders, outliers.decider),
  ];
  if (outliers.length.some(Boolean)) {
    const cell = (i) => (outliers.length[i] ? grouped(outliers.length[i]) : "");
    columns.push({ title: "Length", numeric: true, cell, key: (i) => outliers.length[i] || NaN });
  }
  if (model.breaks.count) {
    const key = (i) => (outliers.breaks[i] ? model.breaks.start[outliers.firstBreak[i]] : NaN);
    const cell = (i) => element("span", { className: "lines" }, breaksText(model, i, "\n"));
    columns.push({ title: "Breakpoints", cell, key });
    columns.push({ title: "Along the clone", cell: (i) => sketchOutlier(model, i) });
  }
  const table = new Table(byId("outliers"), outliers.count, columns);
  const name = byId("outlier-name"), reason = byId("outlier-reason");
  for (const [word, count] of Object.entries(model.summary.outlier_reasons))
    if (count) reason.append(element("option", { value: word }, `${word} (${grouped(count)})`));
  name.hidden = reason.hidden = !outliers.count;
  name.oninput = reason.onchange = () => {
    const named = model.nameFilter(name.value), why = reasons.indexOf(reason.value);
    table.filter((i) => named(clone[i]) && (why < 0 || outliers.reason[i] === why));
  };
}

// Why an end stops, and the ends that it could continue into.
function endColumn(model, side, onPick) {
  const { contigs, endCauses } = model, causes = side ? contigs.right : contigs.left;
  const cell = (c) => {
    const ends = linkedEnds(model, c, side), rest = ends.length - MOST_LINKED_ENDS;
    const links = ends.slice(0, MOST_LINKED_ENDS).map(([other, end]) =>
      link(`→ ${endText(model, other, end)}`, () => onPick(other, end * contigs.length[other])));
    return element("span", { className: "ends" }, causes[c] ? endCauses[causes[c]] : "", ...links,
      rest > 0 ? quietText(`and ${grouped(rest)} more`) : "");
  };
  return { title: side ? "Right end" : "Left end", cell, key: (c) => causes[c] || NaN };
}

// `onPick` is told of a click on a contig, with a position if it was on one.
function showContigs(model, onPick) {
  const { contigs } = model, { name, circular } = contigs;
  const number = (title, key, text = grouped) =>
    ({ title, numeric: true, key, cell: (c) => text(key(c)) });
  const shape = (c) => (circular[c] ? "circular" : "linear");
  const depth = (c) => contigs.covered[c] / contigs.length[c] || 0;
  const point = (title, clones, at) => {
    const cell = (c) =>
      link(`${grouped(clones[c])} at ${grouped(at[c])}`, () => onPick(c, at[c]));
    return { title, numeric: true, cell, key: (c) => clones[c] };
  };
  const agreeing = (c) => contigs.pairs[c] - contigs.discordant[c];
  const columns = [
    { title: "Contig", cell: (c) => link(name[c], () => onPick(c)), key: (c) => c },
    { title: "Shape", cell: shape, key: (c) => -circular[c] },
    number(model.inBases ? "Length (bp)" : "Length (ranks)", (c) => contigs.length[c]),
    number("Clones", (c) => contigs.clones[c]),
    number("Mean depth", depth, (mean) => mean.toFixed(1)),
    point("Weakest", contigs.weakest, contigs.weakestAt),
    point("Deepest", contigs.deepest, contigs.deepestAt),
  ];
  if (contigs.pairs.some(Boolean)) {
    const cell = (c) => (contigs.pairs[c] ? percent(agreeing(c), contigs.pairs[c]) : "");
    const key = (c) => agreeing(c) / contigs.pairs[c];
    columns.push({ title: "Hits agree", numeric: true, cell, key });
  }
  if (contigs.left.some(Boolean) || contigs.right.some(Boolean) || model.links.count)
    columns.push(endColumn(model, 0, onPick), endColumn(model, 1, onPick));
  if (contigs.concerns.some(Boolean)) {
    const cell = (c) => element("span", { className: "warning" }, concernsOf(model, c).join(", "));
    columns.push({ title: "Warnings", cell, key: (c) => contigs.concerns[c] || NaN });
  }
  new Table(byId("contigs"), contigs.count, columns);
}

function placementFacts(model, row) {
  const { reverse, keepStart, keepEnd, score, tiling } = model.layout;
  const strand = `${reverse[row] ? "reverse" : "forward"} strand`;
  const kept = `bases ${rangeText(keepStart[row], keepEnd[row])} kept`;
  const role = tiling[row] ? "in the tiling path" : "redundant";
  const bases = model.inBases ? [strand, kept] : [];
  return [model.rowText(row), ...bases, `score ${score[row]}`, role];
}

function outlierFacts(model, i) {
  const { reason, decider, length, breaks } = model.outliers;
  return [
    `outlier: ${model.reasons[reason[i]]}`,
    `decided by ${model.deciders[decider[i]]}`,
    ...(length[i] ? [`${grouped(length[i])} bp`] : []),
    ...(breaks[i] ? [`breaks at ${breaksText(model, i, " and ")}`] : []),
  ];
}

// The first fact says where the clone is, or why it is nowhere.
function cloneFacts(model, clone) {
  const row = model.rowOf[clone], outlier = model.outlierOf[clone];
  if (row >= 0) return placementFacts(model, row);
  return outlier >= 0 ? outlierFacts(model, outlier) : ["not in the layout"];
}

function showDetail(model, selection, onPick) {
  const panel = byId("detail");
  panel.hidden = !selection;
  if (!selection) return;
  const partners = (clones, kind) => {
    if (!clones.length) return [];
    const links = clones.slice(0, MOST_PARTNERS).map((c) => link(model.names[c], () => onPick(c)));
    const rest = clones.length - links.length;
    return [
      element("p", { className: `quiet key ${kind}` }, counted(clones.length, `${kind} overlap`)),
      element("p", { className: "partners" }, ...links, rest ? `and ${grouped(rest)} more` : ""),
    ];
  };
  panel.replaceChildren(
    element("h3", {}, nameText(model.names[selection.clone])),
    element("p", {}, cloneFacts(model, selection.clone).join("  ·  ")),
    ...partners(selection.falsePartners, "false"),
    ...partners(selection.missingPartners, "missing"),
  );
}
