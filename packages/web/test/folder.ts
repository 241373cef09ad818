import { fromMenu, settled } from './page.js';

// No test can answer the browser's own picker. So it gives a folder of the browser's private file system, which is a
// real one behind the same interface.

/** Writes files into that folder. */
export function putInFolder(page, files) {
  return page.evaluate(async (files) => {
    const top = await (await navigator.storage.getDirectory()).getDirectoryHandle('specs', { create: true });
    window.showDirectoryPicker = async () => top;
    for (const [path, text] of Object.entries(files)) {
      const names = path.split('/');
      let folder = top;
      for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
      if (!names.at(-1)) continue;
      const stream = await (await folder.getFileHandle(names.at(-1), { create: true })).createWritable();
      await stream.write(text);
      await stream.close();
    }
  }, files);
}

/** The texts of the files at the top of the folder. */
export function inFolder(page) {
  return page.evaluate(async () => {
    const texts = {};
    const top = await (await navigator.storage.getDirectory()).getDirectoryHandle('specs');
    for await (const [name, entry] of top.entries()) texts[name] = await (await entry.getFile()).text();
    return texts;
  });
}

export async function openFolder(page, files) {
  await putInFolder(page, files);
  await fromMenu(page, 'Open folder');
  await page.getByRole('heading', { name: 'specs' }).waitFor();
  await settled(page);
}
