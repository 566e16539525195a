import { bannerOf } from '../../syntax/banner';
import { toolMarkOf } from './generated';
import { libraryOfFile } from './libraries';

/** What a file's name and banner say of where it came from. */
export interface Signs {
  /** The title of the library that it is part of. */
  library?: string;
  /** How a tool is said to have written it. */
  tool?: string;
}

export function signsOf(name: string, text: string): Signs {
  const banner = bannerOf(text);
  return { library: libraryOfFile(name, banner)?.title, tool: toolMarkOf(name, banner) };
}
