/** The style sheets of the HTML table and report. They load nothing from elsewhere. */
/** For any table of the class `csv-drawer`. Each state has a sign of its own, so that none rests on colour alone. */
export const TABLE_STYLES = `
.csv-drawer { border-collapse: separate; border-spacing: 0; font-size: 13px; color: #1f2328; background: #fff; }
.csv-drawer th, .csv-drawer td { padding: 4px 10px; border: solid #d8dee4; border-width: 0 1px 1px 0; text-align: left; vertical-align: top; }
.csv-drawer td { max-width: 22em; white-space: pre-wrap; overflow-wrap: break-word; }
.csv-drawer th { background: #f6f8fa; white-space: nowrap; }
.csv-drawer th small { display: block; font-weight: normal; color: #57606a; }
.csv-drawer th abbr { text-decoration: none; }
.csv-drawer:not(.missing) tr > :first-child { text-align: right; font-weight: normal; color: #57606a; background: #f6f8fa; }
.csv-drawer:not(.missing) .invalid > :first-child { color: #fff; background: #c62828; }
.csv-drawer .invalid > th::before { content: "! "; font-weight: bold; }
.csv-drawer .skipped td, .csv-drawer .unchecked { color: #57606a; background: #f6f8fa; }
.csv-drawer .skipped td { font-style: italic; }
.csv-drawer .hidden td { text-align: center; font-style: italic; color: #57606a; }
.csv-drawer td[aria-invalid] { background: #ffebe9; outline: 1px solid #c62828; outline-offset: -1px; }
.csv-drawer .doubtful { text-decoration: underline dotted #7d4e00; text-underline-offset: 3px; }
.csv-drawer caption, .csv-drawer .required { font-weight: bold; text-align: left; }
.csv-drawer .tag { display: inline-block; margin: 1px 0; padding: 0 8px; border: 1px solid #afb8c1; border-radius: 10px; background: #fff; }
.csv-drawer .tag[data-state=replaced] { color: #0f5323; background: #dafbe1; border-color: #4ac26b; }
.csv-drawer .tag[data-state=ignored] { color: #57606a; background: #eaeef2; text-decoration: line-through; }
.csv-drawer .tag[data-state=not-found] { color: #fff; background: #c62828; border-color: #c62828; }
.csv-drawer .tag[data-state=not-found]::before { content: "× "; }
.csv-drawer .noted > * { border-bottom-style: dotted; }
.csv-drawer .notes td { max-width: none; }
.csv-drawer .note { position: sticky; left: 6em; width: fit-content; max-width: 70vw; font-size: 12px; white-space: normal; }
.csv-drawer .note.error { color: #a40e26; }
.csv-drawer .note.warning { color: #7d4e00; }
.csv-drawer .note.info { color: #0550ae; }
`;

export const PAGE_STYLES = `
body { margin: 0; padding: 24px 32px; font: 14px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; print-color-adjust: exact; }
h1 { margin: 0 0 12px; font-size: 24px; overflow-wrap: anywhere; }
h2 { margin: 28px 0 8px; font-size: 17px; }
a { color: #0757ba; }
small, .aside { color: #57606a; }
.aside { margin: 0 0 8px; }
.verdict { max-width: 1100px; box-sizing: border-box; margin: 0; padding: 12px 16px; border-left: 4px solid; border-radius: 4px; }
.verdict strong { display: block; font-size: 17px; }
.verdict span { color: #1f2328; }
.failed { color: #a40e26; background: #ffebe9; }
.passed { color: #0f5323; background: #dafbe1; }
.summary { width: 100%; max-width: 1100px; border-collapse: collapse; }
.summary th, .summary td { padding: 6px 16px 6px 0; border-bottom: 1px solid #d8dee4; text-align: left; vertical-align: top; }
.summary th { font-size: 12px; color: #57606a; }
.summary td:nth-child(3) { overflow-wrap: anywhere; }
.summary tr > :nth-child(4) { text-align: right; }
.summary .note { padding: 1px 8px; border-radius: 10px; font-size: 12px; font-weight: bold; }
.summary .error { color: #a40e26; background: #ffebe9; }
.summary .warning { color: #7d4e00; background: #fff8c5; }
.summary .info { color: #0550ae; background: #ddf4ff; }
.scroller { width: fit-content; max-width: 100%; max-height: calc(100vh - 48px); margin-top: 8px; overflow: auto; border: 1px solid #d8dee4; scroll-padding-top: 56px; }
.scroller table { width: max-content; }
.scroller thead { position: sticky; top: 0; z-index: 1; }
.scroller tr > :first-child { position: sticky; left: 0; }
tr:target > td { box-shadow: inset 0 2px #0757ba, inset 0 -2px #0757ba; }
main:has(#only-problems:checked) .csv-drawer tbody tr:not(.noted, .notes) { display: none; }
@media (max-width: 600px) {
  body { padding: 16px; }
  .summary thead { display: none; }
  .summary tr { display: block; padding: 6px 0; border-bottom: 1px solid #d8dee4; }
  .summary td { display: inline-block; padding: 0 8px 0 0; border: 0; }
  .summary td:nth-child(3) { display: block; }
  .summary td:nth-child(4)::after { content: " ×"; }
}
@media print {
  @page { size: landscape; }
  body { padding: 0; }
  label { display: none; }
  tr { break-inside: avoid; }
  .scroller { max-height: none; overflow: visible; }
  .scroller table { width: auto; font-size: 10px; }
  .scroller thead, .scroller tr > :first-child { position: static; }
  .scroller td { overflow-wrap: anywhere; }
}
`;

export const COMPARISON_STYLES = `
.differs { color: #0550ae; background: #ddf4ff; }
ul, main > .note { max-width: 1100px; margin: 12px 0 0; }
ul { padding-left: 20px; }
main > .note { color: #a40e26; }
.filters label { margin-right: 14px; }
.csv-drawer .old-row { text-align: right; color: #57606a; }
.csv-drawer tr.added:not(.notes) td:not([aria-invalid]) { background: #e6ffec; }
.csv-drawer tr.removed td, .csv-drawer td.gone { background: #fff0ee; }
.csv-drawer tr.removed td:not(.old-row), .csv-drawer td.gone { text-decoration: line-through; }
.csv-drawer td.changed:not([aria-invalid]) { background: #fffbe6; }
.csv-drawer del, .csv-drawer del.tag { color: #82071e; background: #ffdcd7; }
.csv-drawer ins, .csv-drawer ins.tag { color: #0f5323; background: #c8f5d2; text-decoration: none; }
.csv-drawer :is(del, ins):empty::before { content: "empty"; font-style: italic; }
.csv-drawer tbody abbr { float: left; margin-right: 8px; font-weight: bold; color: #1f2328; }
main:has(#only-added:checked) tbody tr:not(.added),
main:has(#only-removed:checked) tbody tr:not(.removed),
main:has(#only-changed:checked) tbody tr:not(.changed),
main:has(#only-noted:checked) tbody tr:not(.noted) { display: none; }
`;
