/** The Profile panel, which describes the current column. Each of its bars is also a filter. */
import type { VNode } from "preact";
import type { Bar, ColumnFilter, Profile } from "../../src/core/table/protocol";
import { counted, formatCount } from "../../src/core/text/wording";
import { filterBy, filterOf } from "../actions/view";
import { perform } from "../controls/command";
import { drawText } from "../controls/text";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { current } from "../state/selection";
import { columnName, columnView, table, whyUnavailable } from "../state/table";

const formatNumber = (value: number): string =>
  value.toLocaleString("en", { maximumFractionDigits: Math.abs(value) < 1 ? 6 : 2 });

/** Makes a button filter the column; pressed again, it stops. */
function filtering(column: number, test: ColumnFilter): object {
  const active = JSON.stringify(filterOf(column)) === JSON.stringify(test);
  const command = { blocked: whyUnavailable("filter"), run: () => filterBy(column, active ? null : test) };
  return { type: "button", "aria-pressed": active, onClick: () => perform(command) };
}

const shareStyle = (count: number, most: number): Record<string, string> => ({ "--share": `${(100 * count) / most}%` });
const highest = (bars: readonly Bar[]): number => Math.max(1, ...bars.map(({ count }) => count));

function Bars({ column, bars, most = highest(bars) }: { column: number; bars: readonly Bar[]; most?: number }): VNode {
  return (
    <ul>
      {bars.map(({ label, count, test }) => (
        <li>
          <button class="bar" title={label} style={shareStyle(count, most)} {...filtering(column, test)}>
            <span class="clipped">{drawText(label)}</span> <span>{formatCount(count)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function Histogram({ column, numbers }: { column: number; numbers: NonNullable<Profile["numbers"]> }): VNode {
  const { min, max, mean, histogram } = numbers;
  const most = highest(histogram);
  return (
    <section>
      <h2>Distribution</h2>
      <div class="histogram" role="group" aria-label="Histogram">
        {histogram.map(({ label, count, test }) => {
          const name = `${label}: ${counted(count, "row")}`;
          return (
            <button
              aria-label={name}
              title={name}
              disabled={count === 0}
              style={shareStyle(count, most)}
              {...filtering(column, test)}
            />
          );
        })}
      </div>
      <p class="axis hint">
        <span>min {formatNumber(min)}</span> <span>mean {formatNumber(mean)}</span> <span>max {formatNumber(max)}</span>
      </p>
    </section>
  );
}

function Figures({ column, profile }: { column: number; profile: Profile }): VNode {
  const { type, isGuessed, dates, rows, empty, invalid, distinct, distinctCapped, commonest, numbers } = profile;
  const items = columnView(column)?.field?.type === "param" ? "tag" : "value";
  const shares: Bar[] = [
    { label: "Filled", count: rows - empty, test: { kind: "filled" } },
    { label: "Empty", count: empty, test: { kind: "empty" } },
    { label: "Invalid", count: invalid, test: { kind: "invalid" } },
  ];
  return (
    <>
      <p class="hint">
        <span class="type">{type}</span>
        {isGuessed && " (guessed)"} · {counted(rows, "row")} · {distinctCapped && "over "}
        {counted(distinct, `distinct ${items}`)}
      </p>
      <Bars column={column} bars={shares} most={Math.max(1, rows)} />
      {dates && (
        <p class="hint">
          From {dates.first} to {dates.last}
        </p>
      )}
      {numbers && <Histogram column={column} numbers={numbers} />}
      {commonest.length > 0 && (
        <section>
          <h2>{commonest.some(({ count }) => count > 1) ? `Commonest ${items}s` : `Some ${items}s`}</h2>
          <Bars column={column} bars={commonest} />
        </section>
      )}
    </>
  );
}

/** The current cell's column. */
export function ProfilePanel(): VNode {
  const { column } = current.value;
  const { version, complete, counts } = table.value;
  const { value, failure } = useAnswer(
    async () => ({ column, profile: await ask("readProfile", { column }) }),
    [column, version, complete, counts.invalid, columnView(column)?.field?.name],
  );
  return (
    <div class="panel-body profile">
      <h2 class="column-name">{drawText(columnName(column))}</h2>
      {value?.column === column ? <Figures {...value} /> : <p class="hint">{failure ?? "Counting…"}</p>}
    </div>
  );
}
