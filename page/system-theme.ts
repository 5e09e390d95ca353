// The panel knows a theme by the editor's classes, and repaints its plots when they change.
const dark = matchMedia('(prefers-color-scheme: dark)');

function follow(): void {
  document.body.classList.toggle('vscode-dark', dark.matches);
  document.body.classList.toggle('vscode-light', !dark.matches);
}

follow();
dark.addEventListener('change', follow);
