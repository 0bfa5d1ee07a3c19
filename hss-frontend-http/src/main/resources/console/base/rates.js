// Rates of requests, from the counters that each member of the cluster reports.

/** Remembers the rates of the last `span` ms. Samples over `longest` ms apart give none. */
export class Rates {
  /** Runs of points, each with its time `at`, `answered` and `refused`. Between runs is a gap. */
  runs = [];
  #span;
  #longest;
  #last;

  constructor(span, longest) {
    this.#span = span;
    this.#longest = longest;
  }

  /** The point of the latest sample, if that has one. */
  get latest() {
    return this.runs.at(-1)?.at(-1);
  }

  /** Gives each command with its `total` counts, and its `rate` unless a run has just begun. */
  sample(members, now) {
    const counts = new Map(members.map(({ address, requests }) => [address, requests]));
    const last = this.#last && now - this.#last.now <= this.#longest ? this.#last : undefined;
    this.#last = { counts, now };
    const both = (amount) => ({ answered: amount("answered"), refused: amount("refused") });
    const names = new Set(members.flatMap(({ requests }) => Object.keys(requests ?? {})));
    const commands = [...names].sort().map((name) => {
      const read = (requests, kind) => requests?.[name]?.[kind] ?? 0;
      // A member that is new, was silent or has restarted adds nothing to this sample.
      const gain = ({ address, requests }, kind) => {
        const before = last.counts.get(address);
        return before ? Math.max(0, read(requests, kind) - read(before, kind)) : 0;
      };
      return {
        name,
        total: both((kind) => sum(members, ({ requests }) => read(requests, kind))),
        rate:
          last &&
          both((kind) => (1000 * sum(members, (one) => gain(one, kind))) / (now - last.now)),
      };
    });
    if (last) {
      const rates = both((kind) => sum(commands, ({ rate }) => rate[kind]));
      this.runs.at(-1).push({ at: now, ...rates });
      this.runs = this.runs
        .map((run) => run.filter(({ at }) => now - at <= this.#span))
        .filter((run) => run.length > 0);
    } else {
      this.runs = [...this.runs.filter((run) => run.length > 0), []];
    }
    return commands;
  }
}

export function sum(items, amount) {
  return items.reduce((total, item) => total + amount(item), 0);
}
