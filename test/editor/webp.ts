import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';

/** Replaces a PNG by a WebP of half its size, for the pictures that the package holds. */
export async function replaceByWebp(browser: Browser, png: string): Promise<void> {
  const page = await browser.newPage();
  const address = await page.evaluate(
    async (data) => {
      const image = await createImageBitmap(await (await fetch(data)).blob());
      const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
      canvas.getContext('2d')?.drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', 0.85);
    },
    `data:image/png;base64,${readFileSync(png, 'base64')}`,
  );
  await page.close();
  writeFileSync(png.replace(/png$/, 'webp'), address.slice(address.indexOf(',') + 1), 'base64');
  rmSync(png);
}
