import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { manualPages, PROJECT } from './examples.js';

const prose = (page: string) => readFileSync(join(PROJECT, page), 'utf8').replace(/^```[\s\S]*?^```/gm, '');

function linksOn(page: string) {
  return [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

function anchorsOn(page: string) {
  const headings = [...prose(page).matchAll(/^#+ (.*?)\r?$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'));
}

test.each(manualPages())('the links on %s lead somewhere', (page) => {
  const leads = ({ file, anchor }) => existsSync(join(PROJECT, file)) && (!anchor || anchorsOn(file).includes(anchor));
  expect(linksOn(page).filter((link) => !leads(link))).toEqual([]);
});

test('the README lists every page', () => {
  const listed = ['README.md', ...linksOn('README.md').map(({ file }) => file)];
  expect(manualPages().filter((page) => !listed.includes(page))).toEqual([]);
});
