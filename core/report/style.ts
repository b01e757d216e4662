// The look of a report, in report.html and on the page. It must work in Chrome 109, the last for Windows 7.

export const REPORT_STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881;
  --ink: #1f2328; --paper: #fff; --dim: #57606a; --accent: #1f5fbf; --good: #1a7f37; --bad: #cf222e; --warn: #8a5a00 }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ed; --paper: #14171c; --dim: #9aa4af; --accent: #79b0ff; --good: #56d364; --bad: #ff7b72; --warn: #e3b341 }
}
* { box-sizing: border-box } [hidden] { display: none !important }
body { font: 15px/1.5 system-ui, "Microsoft YaHei", sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem;
  background: var(--paper); color: var(--ink) }
a { color: var(--accent) } :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
pre, code { font-family: ui-monospace, Consolas, monospace } summary { cursor: pointer }
code { background: var(--soft); border-radius: .25rem; padding: .05rem .3rem }
h2 { font-size: 1.1rem; margin: 1.8rem 0 .5rem } li { overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid var(--line) }
.number { text-align: right; font-variant-numeric: tabular-nums } small { display: block; color: var(--dim); font-weight: 400 }
.ok, .match, .caught { color: var(--good) } .none { color: var(--dim) } .warned, .uncaught { color: var(--warn) } .uncaught { font-weight: 600 }
.not-ok, .mismatch, .rejected, .failed, .unchecked { color: var(--bad); font-weight: 600 }
.report h1 { font-size: 1.5rem; line-height: 1.25; margin: 0; overflow-wrap: anywhere }
.report h1 + p { margin: .2rem 0 1rem; color: var(--dim); overflow-wrap: anywhere }
.report form { display: flex; flex-wrap: wrap; gap: .5rem; margin-bottom: 1rem }
.report label { border: 1px solid var(--line); border-radius: .5rem; padding: .4rem .9rem; cursor: pointer; min-width: 5.5rem }
.report label b { display: block; font-size: 1.4rem } .report label input { position: absolute; opacity: 0 }
.report label:has(:checked) { border-color: var(--accent); background: var(--soft) }
.report label:has(:focus-visible) { outline: 2px solid var(--accent) }
.report [type=search] { flex: 1 1 14rem; min-width: 0; font: inherit; padding: .5rem .8rem; border: 1px solid var(--line); border-radius: .5rem; background: none }
.report > details { margin-top: 1.5rem }
.cases tr { display: grid; grid-template-columns: 4fr 7.4rem 8rem 7.4rem 8.8rem 9fr }
.cases, .cases thead, .cases tbody { display: block } .cases td { overflow-wrap: anywhere; min-width: 0 }
.cases thead { position: sticky; top: 0; background: var(--paper); z-index: 1 }
.cases tbody { content-visibility: auto; contain-intrinsic-size: auto 3400px } .cases tbody:first-of-type { content-visibility: visible }
.ditto, tr:not([hidden]) + tr .again { display: none } tr:not([hidden]) + tr .ditto { display: inline; color: var(--dim) }
.audit { margin-bottom: 1.5rem } .audit ul { padding-left: 1.2rem }
.audit tbody small { display: inline; white-space: nowrap } .grid tbody th { font-weight: 400 } .grid td { vertical-align: middle }
.grid td, .grid thead th + th { text-align: center } .grid .uncaught { background: #e3b34126 }
.audit pre { background: var(--soft); border-radius: .5rem; padding: .6rem .8rem; margin: .4rem 0; width: fit-content }
@media (max-width: 54rem) {
  .grid { font-size: .85rem } .grid tr { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)) } .grid th, .grid td { padding: .3rem .2rem }
  .grid th:first-child { grid-column: 1 / -1; border: 0; padding-bottom: 0 } .grid thead th:first-child { order: 1 }
  .report h1 { font-size: 1.2rem } .report form { gap: .3rem } .report label { flex: 1 1 22%; min-width: 0; padding: .3rem; font-size: .8rem }
  .cases tr { grid-template-columns: 1fr 6.4rem 4.4rem 4.4rem; font-size: .9rem; border-bottom: 1px solid var(--line) }
  .cases th, .cases td { border: 0; padding: .3rem .3rem } .cases th:nth-child(3), .cases th:last-child, .cases td:empty:is(:nth-child(3), :last-child) { display: none }
  .cases td:nth-child(3), .cases td:last-child { order: 1; grid-column: 1 / -1; padding-top: 0; text-align: left; color: var(--dim) }
}`;
