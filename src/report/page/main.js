// Search and selection, which tie the parts of the page together.

const MOST_MATCHES = 10;

const model = new Model(readResult());
showHeading(model);
showFigures(model);
const map = new ContigMap(model, select);
showOutliers(model);
showContigs(model, (c, position) => {
  if (position === undefined) map.showContig(c);
  else map.showPoint(c, position);
  byId("map-section").scrollIntoView({ block: "nearest" });
});
listenToSearch();

function selectionOf(clone) {
  const falsePartners = model.partnersOf(clone, model.falsePairs);
  const missingPartners = model.partnersOf(clone, model.missingPairs);
  const marks = new Map([[clone, "ink"]]);
  for (const other of falsePartners) marks.set(other, "false");
  for (const other of missingPartners) marks.set(other, "missing");
  return { clone, falsePartners, missingPartners, marks };
}

function select(clone) {
  map.selection = clone < 0 ? null : selectionOf(clone);
  showDetail(model, map.selection, goToClone);
  map.redraw();
}

function goToClone(clone) {
  const row = model.rowOf[clone], { start, end } = model.layout;
  select(clone);
  if (row >= 0) map.move(model.middleOf[clone], Math.max(5 * (end[row] - start[row]), 30));
  else byId("detail").scrollIntoView({ block: "nearest" });
}

// "ctg1" or "ctg1:1,000-2,000" as a match, if there is such a contig.
function findPlace(text) {
  const [, name, ...ends] = /^(.*):([\d,]+)[-–]([\d,]+)$/.exec(text) ?? [text, text];
  const c = model.contigs.name.indexOf(name);
  const range = ends.map((digits) => Number(digits.replaceAll(",", ""))).sort((p, q) => p - q);
  const note = ends.length ? "range" : "contig";
  return c < 0 ? [] : [{ name: text, note, go: () => map.showContig(c, ...range) }];
}

// The first few matches, with a clone of exactly that name before all, and how many there are.
function findMatches(text) {
  const { names } = model, named = model.nameFilter(text.trim()), exact = names.indexOf(text);
  const match = (clone) =>
    ({ name: names[clone], note: cloneFacts(model, clone)[0], go: () => goToClone(clone) });
  const matches = [...(exact < 0 ? [] : [match(exact)]), ...findPlace(text.trim())];
  let total = matches.length;
  for (let clone = 0; clone < names.length; clone++)
    if (clone !== exact && named(clone) && total++ < MOST_MATCHES) matches.push(match(clone));
  return { matches, total };
}

function listenToSearch() {
  const input = byId("search"), list = byId("matches");
  let matches = [], current = 0;
  const open = (shown) => {
    list.hidden = !shown;
    input.ariaExpanded = String(shown);
  };
  const choose = (match) => {
    open(false);
    match?.go();
  };
  const highlight = (index) => {
    current = (index + matches.length) % matches.length;
    matches.forEach((_, i) => (list.children[i].ariaSelected = String(i === current)));
  };
  input.oninput = input.onfocus = () => {
    const found = input.value ? findMatches(input.value) : { matches: [], total: 0 };
    matches = found.matches;
    list.replaceChildren(...matches.map((match) => {
      const item = element("li", {}, nameText(match.name), quietText(match.note));
      item.setAttribute("role", "option");
      item.onclick = () => choose(match);
      return item;
    }));
    const more = found.total - matches.length;
    if (more || !found.total)
      list.append(element("li", {}, quietText(more ? `and ${grouped(more)} more` : "No match")));
    highlight(0);
    open(Boolean(input.value));
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter") choose(matches[current]);
    else if (event.key === "ArrowDown") highlight(current + 1);
    else if (event.key === "ArrowUp") highlight(current - 1);
    else return;
    event.preventDefault();
  };
  input.onblur = () => open(false);
  // The input keeps the focus, or the list would close before a click on it lands.
  list.onmousedown = (event) => event.preventDefault();
}
