import type { VNode } from 'preact';
import { SERIES, type Series } from '../../core/dashboard/counting.ts';
import type { Day } from '../../core/dashboard/views.ts';

const NAMES: Record<Series, string> = {
  caution: 'Caution',
  suspicious: 'Suspicious',
  blocked: 'Blocked',
  held: 'Held actions',
};
const DATE = new Intl.DateTimeFormat([], { month: 'short', day: 'numeric' });

const nameOf = (day?: Day): string => (day ? DATE.format(new Date(`${day.day}T12:00`)) : '');
const totalOf = (day: Day): number => SERIES.reduce((sum, series) => sum + day[series], 0);

export function Chart({ days }: { days: Day[] }): VNode {
  const peak = Math.max(...days.map(totalOf));
  const top = Math.max(2, peak + (peak % 2));
  const sumOf = (series: Series): string => days.reduce((sum, day) => sum + day[series], 0).toLocaleString();
  const totals = SERIES.map((series) => `${NAMES[series]} ${sumOf(series)}`).join(', ');
  return (
    <>
      <div
        class="chart"
        role="img"
        aria-label={`Verdicts and held actions in the last ${days.length} days: ${totals}.`}
      >
        <div class="chart-scale">
          <span>{top.toLocaleString()}</span>
          <span>{(top / 2).toLocaleString()}</span>
          <span>0</span>
        </div>
        <div class="chart-bars">
          {days.map((day) => (
            <div
              key={day.day}
              title={[nameOf(day), ...SERIES.map((each) => `${NAMES[each]}: ${day[each]}`)].join('\n')}
            >
              {SERIES.filter((series) => day[series] > 0).map((series) => (
                <i key={series} data-series={series} style={{ height: `${(100 * day[series]) / top}%` }} />
              ))}
            </div>
          ))}
          {peak === 0 && <p class="muted chart-empty">Nothing was flagged or held in this time.</p>}
        </div>
        <div class="chart-dates">
          <span>{nameOf(days[0])}</span>
          <span>Today</span>
        </div>
      </div>
      <ul class="row legend">
        {SERIES.map((series) => (
          <li key={series}>
            <i data-series={series} /> {NAMES[series]} <b>{sumOf(series)}</b>
          </li>
        ))}
      </ul>
      {peak > 0 && <DayTable days={days.filter((day) => totalOf(day) > 0).reverse()} />}
    </>
  );
}

function DayTable({ days }: { days: Day[] }): VNode {
  return (
    <details class="day-table">
      <summary>Show as a table</summary>
      <table>
        <thead>
          <tr>
            {['Day', ...Object.values(NAMES)].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {days.map((day) => (
            <tr key={day.day}>
              <th scope="row">{nameOf(day)}</th>
              {SERIES.map((series) => (
                <td key={series}>{day[series].toLocaleString()}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
