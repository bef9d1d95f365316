/** The page around the preview's content. Only our own script runs in it, and it loads nothing else. */
export function shell(source: string, styles: string, script: string, nonce: string): string {
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source} 'unsafe-inline'; ` +
    "img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${styles}">
</head>
<body>
<p data-preview="empty">Making the preview...</p>
<main></main>
<aside data-preview="panel">
<details data-preview="faults" hidden><summary data-preview="count"></summary><ul data-preview="list"></ul></details>
<div data-preview="tools"><label data-preview="switch"><input data-preview="marks" type="checkbox"> Styles</label></div>
</aside>
<script nonce="${nonce}" src="${script}"></script>
</body>
</html>`;
}
