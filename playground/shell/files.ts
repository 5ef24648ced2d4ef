import { element } from './page.js';

/** Calls `open` with the files that are dropped on the page or chosen with its button. */
export function acceptFiles(open: (files: File[]) => void): void {
  const picker = element<HTMLInputElement>('files');
  element('open').addEventListener('click', (): void => picker.click());
  picker.addEventListener('change', (): void => {
    if (picker.files?.length) open([...picker.files]);
    // So that the same file can be chosen again, once it has been edited.
    picker.value = '';
  });

  addEventListener('dragover', (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', (): void => document.body.classList.remove('dropping'));
  addEventListener('drop', (event: DragEvent): void => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    if (event.dataTransfer?.files.length) open([...event.dataTransfer.files]);
  });
}
