// The look of a report, in report.html and on the page.

export const REPORT_STYLE = `
:root { color-scheme: light dark; --line: #8884; --soft: #8881; --dim: light-dark(#57606a, #9aa4af);
  --accent: light-dark(#1f5fbf, #79b0ff); --good: light-dark(#1a7f37, #56d364); --bad: light-dark(#cf222e, #ff7b72);
  --warn: light-dark(#8a5a00, #e3b341); --paper: light-dark(#fff, #14171c) }
* { box-sizing: border-box } [hidden] { display: none !important }
body { font: 15px/1.5 system-ui, "Microsoft YaHei", sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem;
  background: var(--paper); color: light-dark(#1f2328, #e6e9ed) }
a { color: var(--accent) } :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
pre, code { font-family: ui-monospace, Consolas, monospace } summary { cursor: pointer }
h2 { font-size: 1.1rem; margin: 1.8rem 0 .5rem } li { overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid var(--line) }
.number { text-align: right; font-variant-numeric: tabular-nums } small { display: block; color: var(--dim); font-weight: 400 }
.ok, .match, .caught { color: var(--good) } .none { color: var(--dim) } .uncaught { color: var(--warn); font-weight: 600 }
.not-ok, .mismatch, .rejected, .failed, .unchecked { color: var(--bad); font-weight: 600 }
.report h1 { font-size: 1.5rem; line-height: 1.25; margin: 0 }
.report h1 + p { margin: .2rem 0 1rem; color: var(--dim); overflow-wrap: anywhere }
.report form { display: flex; flex-wrap: wrap; gap: .5rem; margin-bottom: 1rem }
.report label { border: 1px solid var(--line); border-radius: .5rem; padding: .4rem .9rem; cursor: pointer; min-width: 5.5rem }
.report label b { display: block; font-size: 1.4rem } .report label input { position: absolute; opacity: 0 }
.report label:has(:checked) { border-color: var(--accent); background: var(--soft) }
.report label:has(:focus-visible) { outline: 2px solid var(--accent) }
.report [type=search] { flex: 1 1 14rem; font: inherit; padding: .5rem .8rem; border: 1px solid var(--line); border-radius: .5rem; background: none }
.report > details { margin-top: 1.5rem }
.cases tr { display: grid; grid-template-columns: 4fr 7.2rem 6.5rem 6.5rem 4rem 9fr }
.cases, .cases thead, .cases tbody { display: block } .cases td { overflow-wrap: anywhere; min-width: 0 }
.cases thead { position: sticky; top: 0; background: var(--paper); z-index: 1 }
.cases tbody { content-visibility: auto; contain-intrinsic-size: auto 3400px } .cases tbody:first-of-type { content-visibility: visible }
.audit { margin-bottom: 1.5rem } .audit ul { padding-left: 1.2rem }
.grid tbody small { display: inline; margin-left: .4rem } .grid td { vertical-align: middle }
.grid td, .grid thead th + th { text-align: center } .grid .uncaught { background: #e3b34126 }
.audit pre { background: var(--soft); border-radius: .5rem; padding: .6rem .8rem; margin: .4rem 0; width: fit-content }
@media (max-width: 44rem) {
  .grid { font-size: .8rem } .grid th, .grid td { padding: .3rem .2rem } .grid tbody small { display: none }
  .report form { gap: .3rem } .report label { flex: 1 1 22%; min-width: 0; padding: .3rem .4rem; font-size: .85rem }
  .cases tr { grid-template-columns: 1fr 6.3rem 5rem 4.5rem; font-size: .9rem; border-bottom: 1px solid var(--line) }
  .cases th, .cases td { border: 0; padding: .3rem .3rem } .cases tr > :nth-child(5), .cases th:last-child, .cases td:empty:last-child { display: none }
  .cases td:last-child { grid-column: 1 / -1; padding-top: 0; color: var(--dim) }
}`;
