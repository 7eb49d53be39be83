// Chooses where each community of nodes starts in the layout. Forces cannot carry one community
// through another, so they are first arranged as discs, with those that have many links between
// them side by side.

export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const SPACING = 17;
const ARRANGED = 24;
const ROUNDS = 30;

export function communityHomes(links, nodes, aspect) {
  const homes = new Map();
  let before = 0;
  for (const [community, members] of Map.groupBy(nodes, (node) => node.community)) {
    const reach = SPACING * Math.sqrt(before + members.length / 2) * Math.min(homes.size, 1);
    const angle = homes.size * GOLDEN_ANGLE;
    const stretch = Math.sqrt(aspect);
    homes.set(community, {
      x: reach * Math.cos(angle) * stretch,
      y: (reach * Math.sin(angle)) / stretch,
      taken: 0,
    });
    before += members.length;
  }
  arrange([...homes.values()].slice(0, ARRANGED), tiesBetween(links, homes));
  return homes;
}

function tiesBetween(links, homes) {
  const crossing = links.filter(({ source, target }) => source.community !== target.community);
  const pairs = Map.groupBy(
    crossing,
    ({ source, target }) => `${source.community} ${target.community}`,
  );
  return [...pairs.values()].map(([{ source, target }, ...others]) => ({
    one: homes.get(source.community),
    other: homes.get(target.community),
    count: others.length + 1,
  }));
}

/** Let two change places whenever that shortens the links. */
function arrange(homes, ties) {
  const own = new Map(
    homes.map((home) => [home, ties.filter((tie) => tie.one === home || tie.other === home)]),
  );
  const lengthOf = (home) =>
    own
      .get(home)
      .reduce(
        (sum, { one, other, count }) =>
          sum + count * ((one.x - other.x) ** 2 + (one.y - other.y) ** 2),
        0,
      );
  const swap = (a, b) => ([a.x, a.y, b.x, b.y] = [b.x, b.y, a.x, a.y]);
  for (let round = 0, changed = true; changed && round < ROUNDS; round++) {
    changed = false;
    for (const [place, a] of homes.entries()) {
      for (const b of homes.slice(place + 1)) {
        const before = lengthOf(a) + lengthOf(b);
        swap(a, b);
        if (lengthOf(a) + lengthOf(b) < before) changed = true;
        else swap(a, b);
      }
    }
  }
}
