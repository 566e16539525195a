import type { Access } from '../summary/declarations';
import type { Place, Span } from '../text/span';

export type Verdict = 'used' | 'unused' | 'unknown';

export interface FriendView {
  name: string;
  kind: 'class' | 'function';
  /** The `friend` keyword. */
  place: Place;
  verdict: Verdict;
  /** A function defined in its friend declaration, which is fine without a use. */
  hidden?: true;
  /** Where the friend is defined, if that is known. It equals the `place` of its `ClassView`, if it has one. */
  definition?: Place;
  /** The non-public members that it surely uses. */
  uses: { member: string; isConstructor?: boolean; places: Place[] }[];
  /** What could not be seen, as clauses such as "`B::f` has no definition in the workspace". */
  doubts: { reason: string; place: Place }[];
}

export interface MemberView {
  name: string;
  isConstructor?: boolean;
  access: Access;
  place: Place;
}

export interface ClassView {
  /** Qualified. */
  name: string;
  /** The class's name in its definition. */
  place: Place;
  /** Overloads count as one member. */
  nonPublicMembers: MemberView[];
  friends: FriendView[];
}

/** A run of a hover. Adapters escape it, so names from the user's code stay text. */
export interface Inline {
  text: string;
  style?: 'code' | 'strong';
  link?: Place;
}

export interface HoverView {
  span: Span;
  blocks: ({ paragraph: Inline[] } | { list: Inline[][] })[];
  /** A class whose graph would tell more. */
  graphOf?: Place;
}

export interface LensView {
  place: Place;
  isOverClass?: true;
  title: string;
  /** What a click opens. */
  places: Place[];
}

/** A non-member function offered after `obj.` or `ptr->`. */
export interface NonMemberCompletion {
  name: string;
  signature: string;
  /** From the start of the object through the `.` or `->`. The call replaces it and the part of the name typed. */
  receiver: Span;
  /** The function's name, qualified as far as the call needs. */
  callee: string;
  /** `obj`, `*ptr` or `&obj`. */
  firstArgument: string;
  /** The names of the further parameters that need an argument. */
  parameters: string[];
}
