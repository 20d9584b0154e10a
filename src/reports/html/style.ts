/** The page's style sheet. It follows the reader's choice of light or dark. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f7f6f3; --card: #fff; --ink: #20242b; --faint: #626a76; --rule: #dedcd6;
  --well: #f1f0ec; --link: #1c5fa8; --error: #b3261e; --warning: #8a5a00; --note: #0f6a80;
  --short: #ffd57a; --long: #bfe3cb; --plain: #e4e7ec; --bar: #cfe0f5; --failed: #f7d0cc;
  --mono: ui-monospace, "SF Mono", Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #15181d; --card: #1d2128; --ink: #e3e6ea; --faint: #9aa3af; --rule: #343a44;
    --well: #262b33; --link: #86b9f5; --error: #ff9188; --warning: #efc05c; --note: #6fd0e6;
    --short: #7a5600; --long: #24573a; --plain: #39404b; --bar: #27466e; --failed: #6e2b27;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 4rem; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 76rem; margin: 0 auto; padding: 1rem 1.25rem 4rem; }
nav {
  position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 0 1.5rem;
  padding: .65rem max(1.25rem, 50% - 36.75rem);
  background: var(--card); border-bottom: 1px solid var(--rule);
}
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
.brand { margin-right: auto; color: var(--ink); font-weight: 700; }
h1 { margin: 1.25rem 0 .25rem; font-size: 1.75rem; line-height: 1.25; }
h2 { margin: 2.75rem 0 .75rem; font-size: 1.35rem; }
h3 { margin: 2rem 0 .5rem; font-size: 1.05rem; }
h4 { margin: .9rem 0 .25rem; font-size: .9rem; font-weight: 600; overflow-wrap: anywhere; }
small, .dim, .about, em { color: var(--faint); font-weight: 400; }
h3 small { margin-left: .5rem; }
.about { max-width: 58rem; margin: .25rem 0 .9rem; }
.about strong { color: var(--ink); font-weight: 400; }
code, pre, .place { font-family: var(--mono); font-size: .82rem; overflow-wrap: anywhere; }
pre { margin: .4rem 0; padding: .6rem .25rem; background: var(--well); border-radius: 6px; }
pre, .scroll { overflow-x: auto; }
.place { color: var(--faint); }
.error { color: var(--error); }
.warning { color: var(--warning); }
.note { color: var(--note); }

.figures { display: flex; flex-wrap: wrap; gap: .75rem; margin: 1rem 0; padding: 0; color: var(--faint); }
.figures li, .list, .finding, .record, .rest, .file {
  background: var(--card); border: 1px solid var(--rule); border-radius: 8px;
}
.figures li { flex: 1 1 6rem; max-width: 14rem; padding: .6rem 1rem; list-style: none; }
.figures b { display: block; font-size: 1.9rem; line-height: 1.2; }
.list { width: 100%; border-spacing: 0; }
.list td, .list th { padding: .4rem .75rem; text-align: left; }
.list th { color: var(--faint); font-size: .8rem; font-weight: 600; }
.list tr + tr td { border-top: 1px solid var(--rule); }
.kinds td:last-child, .programs :is(td, th):nth-child(n + 4) { text-align: right; }
.kinds code, .programs code, .related .place { white-space: nowrap; }

details { margin: .4rem 0; }
summary { cursor: pointer; }
summary:hover { background: var(--well); }
.finding > summary, .record > summary {
  display: flex; flex-wrap: wrap; align-items: baseline; gap: .1rem .75rem;
  padding: .45rem .75rem; border-radius: 7px;
}
.finding > summary::before, .record > summary::before { content: "▸"; color: var(--faint); }
.finding[open] > summary::before, .record[open] > summary::before { content: "▾"; }
.finding > div, .record > div { padding: .25rem 1rem .75rem; border-top: 1px solid var(--rule); }
.finding.is-error { border-left: 3px solid var(--error); }
.finding.is-warning { border-left: 3px solid var(--warning); }
.finding.is-note { border-left: 3px solid var(--note); }
.badge { font-size: .72rem; font-weight: 700; letter-spacing: .04em; text-transform: uppercase; }
.message { flex: 1 1 24rem; overflow-wrap: anywhere; }
.where { margin: .4rem 0; font-size: .82rem; overflow-wrap: anywhere; }
.rest > summary, .file > summary { padding: .45rem .75rem; border-radius: 7px; }
.file > summary .dim { margin-left: .5rem; font-size: .85rem; }
.rest > details, .file > details { margin: .4rem .75rem; }
.related { margin-top: .9rem; font-size: .9rem; }
.chain { display: grid; grid-template-columns: fit-content(40%) 1fr; margin: 0 0 0 .35rem; padding: 0; }
.chain li { display: contents; }
.chain .place { position: relative; padding: .2rem 1rem 0; border-left: 2px solid var(--rule); }
.chain .place::before {
  content: ""; position: absolute; left: -5px; top: .55rem; width: 8px; height: 8px;
  border: 2px solid var(--link); border-radius: 50%; background: var(--card);
}
.chain li:first-child .place::before { background: var(--link); }
.chain em { margin-left: .5rem; font-size: .85rem; }

.timeline { min-width: 52rem; }
.timeline .number { width: 1%; color: var(--faint); text-align: right; white-space: nowrap; }
.timeline td:last-child, .timeline th:last-child { padding-left: 2rem; white-space: nowrap; }
.timeline th:nth-child(3) { padding: 0; }
.timeline .dim { font-size: .82rem; }
.axis, .track { position: relative; }
.axis { height: 1.2rem; }
.axis span { position: absolute; transform: translateX(-50%); font-weight: 400; }
.track { width: 50%; }
.bar {
  position: absolute; top: calc(50% - .7rem); height: 1.4rem; border-radius: 4px;
  background: var(--bar); font: .78rem/1.4rem var(--mono); text-indent: .5rem; white-space: nowrap;
}
.bar.failed { background: var(--failed); }
.dispute { margin: .5rem .75rem; }
.now { position: absolute; top: -1px; bottom: 0; border-left: 2px solid var(--ink); }

.record > summary code { font-weight: 700; }
.record > summary .dim { margin-left: auto; font-size: .85rem; }
.legend { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; color: var(--faint); font-size: .85rem; }
.legend b, .band b {
  display: inline-block; width: 17px; color: var(--ink); font: 12px/22px var(--mono); text-align: center;
}
b.w { background: var(--short); font-weight: 700; }
b.y { background: var(--long); }
b.n { background: var(--plain); }
b.u { background: var(--well); color: var(--faint); }
.band { margin: .75rem 0; border-collapse: collapse; font: 11px/1.3 var(--mono); }
.band th { padding: 0 3px; color: var(--faint); font-weight: 400; text-align: left; }
.band td { padding: 0; vertical-align: top; }
.bytes .in { border-top: 1px solid var(--faint); background: var(--well); }
.bytes .first, .bytes .in + td:not(.in) { border-left: 1px solid var(--faint); }
.bytes .in:last-child { border-right: 1px solid var(--faint); }
.bytes div { display: flex; }
.bytes b { flex: 1 0 auto; }
.names .in { padding: 3px 5px; border: 1px solid var(--faint); border-top: 0; color: var(--faint); }
.names .dated { color: var(--ink); font-weight: 700; }
.names small { display: block; font-size: 10px; }
.groups .in { padding: 1px 5px; border: 1px solid var(--faint); color: var(--faint); text-align: center; }
.captions td { padding: 8px 8px 2px 0; color: var(--link); vertical-align: bottom; }
.skipped { margin: .5rem 0; color: var(--faint); font-size: .82rem; font-style: italic; }
@media (max-width: 40rem) {
  nav { position: static; }
  .kinds td:nth-child(2) { display: none; }
}
@media print {
  nav { display: none; }
  * { print-color-adjust: exact; }
  .finding, .band { break-inside: avoid; }
}
`;
