// What the audit of the contigs found, as points of the axis: links and weak points.

const FEW_CLONES = 2; // a point with no more is marked, if the contig has others to spare

function placeAudit(model) {
  const { contigs, links } = model;
  const endAt = (c, side) => contigs.offset[c] + side * contigs.length[c];
  links.from = links.a.map((c, i) => endAt(c, links.aSide[i]));
  links.to = links.b.map((c, i) => endAt(c, links.bSide[i]));
  model.linksByEnd = new Map();
  const note = (c, side, other, otherSide) => {
    if (!model.linksByEnd.has(2 * c + side)) model.linksByEnd.set(2 * c + side, new Set());
    model.linksByEnd.get(2 * c + side).add(2 * other + otherSide);
  };
  for (let i = 0; i < links.count; i++) {
    note(links.a[i], links.aSide[i], links.b[i], links.bSide[i]);
    note(links.b[i], links.bSide[i], links.a[i], links.aSide[i]);
  }
  model.weakPoints = [];
  for (let c = 0; c < contigs.count; c++)
    if (contigs.weakest[c] <= FEW_CLONES && contigs.median[c] > FEW_CLONES)
      model.weakPoints.push({ contig: c, at: contigs.offset[c] + contigs.weakestAt[c] });
}

const endText = (model, c, side) => `${model.contigs.name[c]} ${side ? "right" : "left"}`;

// The ends that an end could continue into, each as a contig and a side.
const linkedEnds = (model, c, side) =>
  [...(model.linksByEnd.get(2 * c + side) ?? [])].map((end) => [Math.floor(end / 2), end % 2]);

const concernsOf = (model, c) =>
  model.concerns.filter((_, bit) => (model.contigs.concerns[c] >> bit) & 1);

// The lines of a tip for a link.
function linkFacts(model, i) {
  const { a, aSide, b, bSide, overlap, hits } = model.links;
  return [
    `${endText(model, a[i], aSide[i])} to ${endText(model, b[i], bSide[i])}`,
    `${counted(hits[i], "trusted hit")}, overlap ${lengthText(overlap[i], true)}`,
  ];
}
