import { markup } from './markup';

export const STYLE = markup`
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --text: #1c2128; --soft: #59636e; --line: #d9dee4;
  --bad: #b42318; --bad-fill: #fdecea; --good: #17683a; --good-fill: #e5f5ea; --mark: #ffdf8a; --link: #0b57b8; }
@media (prefers-color-scheme: dark) { :root { --page: #101317; --card: #191e24; --text: #e3e8ee; --soft: #9aa5b1;
  --line: #333b45; --bad: #ff8f85; --bad-fill: #3d1d1b; --good: #72d597; --good-fill: #15301f; --mark: #705400; --link: #83b8ff; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 1160px; margin: 0 auto; padding: 20px 16px; }
section { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 20px; margin: 14px 0; }
h1 { font-size: 15px; margin: 0; color: var(--soft); }
h2 { font-size: 22px; margin: 0; }
h3 { font-size: 16px; margin: 26px 0 8px; }
a { color: var(--link); }
code { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
small { display: block; color: var(--soft); font-size: 12px; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 6px 10px; text-align: left; vertical-align: top; font-weight: normal; }
thead th { color: var(--soft); font-size: 12px; font-weight: 600; white-space: nowrap; }
summary { cursor: pointer; padding: 9px 12px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 36px; margin: 16px 0; }
dt { color: var(--soft); font-size: 13px; }
dd { margin: 0; font-size: 22px; font-weight: 600; }
mark { background: var(--mark); color: inherit; border-radius: 2px; }
.files, .rule, .more { color: var(--soft); margin: 4px 0; }
.rule, .more { margin: 0; padding: 4px 12px 8px; font-size: 13px; }
.verdict { padding: 10px 14px; border-radius: 8px; font-weight: 600; white-space: pre-line; }
.note { border-left: 3px solid var(--line); padding-left: 10px; color: var(--soft); }
.bad { color: var(--bad); background: var(--bad-fill); }
.good { color: var(--good); background: var(--good-fill); }
.quiet { color: var(--soft); background: var(--page); }
.pill { padding: 1px 9px; border-radius: 10px; font-size: 13px; font-weight: 600; white-space: nowrap; }
.count { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.none { color: var(--soft); font-style: italic; }
.reason { color: var(--bad); }
.escape { color: var(--link); font-style: normal; }
.chart th { width: 40%; padding: 3px 10px 3px 0; font-size: 14px; }
.chart td { padding: 3px 0 3px 10px; vertical-align: middle; }
.chart .count { width: 1%; }
.track { display: flex; height: 14px; background: var(--page); border-radius: 3px; overflow: hidden; }
.bar { min-width: 3px; print-color-adjust: exact; }
.bar.new { background: var(--bad); }
.bar.accepted { background: var(--soft); opacity: 0.5; }
.group { border: 1px solid var(--line); border-radius: 8px; margin: 10px 0; }
.cause { margin: 0 6px; }
.examples { table-layout: fixed; }
.examples th:first-child { width: 25%; padding-left: 12px; font-size: 13px; }
.examples tbody tr, .pairs tbody tr { border-top: 1px solid var(--line); }
.examples code { white-space: break-spaces; background: var(--page); padding: 1px 0; unicode-bidi: isolate; }
@media (max-width: 600px) { section { padding: 12px; overflow-x: auto; } th, td { padding: 6px 4px; } .pairs { min-width: 540px; } }
`;
