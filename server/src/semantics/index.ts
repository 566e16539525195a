// All that the layers above may ask. Names, types and bodies depend on each other, so their files stay behind this one.

export { abandonModels, bulky, cached, cachedByName, cachedIn } from './cache';
export {
  classesAround,
  displayName,
  enclosingClasses,
  isConstructor,
  isConversion,
  isDestructor,
  isInstanceMember,
  isOperator,
  isTemplated,
  namespaceOf,
  ownerOf,
  qualifiedName,
  type AliasEntity,
  type ClassEntity,
  type DeclaredEntity,
  type Entity,
  type EnumEntity,
  type FriendEntity,
  type FunctionEntity,
  type LocalEntity,
  type MemberEntity,
  type NamespaceEntity,
  type VariableEntity,
} from './entities';
export { Model } from './model';
export { Project, Tables, type BuildMacros } from './project';
export { associatedWith, freeOperatorsFor, lookupByArguments } from './names/argument-lookup';
export { branchesAround, excludeEachOther, existsAt, holdsWhenever } from './names/branches';
export {
  ancestorsOf,
  basesOf,
  classesIn,
  constructorsOf,
  derivesFrom,
  descendantsOf,
  eachSubclassOf,
  destructorsOf,
  fieldsOf,
  friendsOf,
  isDefinedClass,
  isFullyKnown,
  isOrDerivesFrom,
  methodsOf,
  outOfLineMembersOf,
  partsOfClass,
  subclassesOf,
  templateParametersOf,
  twinsOf,
  unreadPartOf,
  unseenBaseOf,
  variantsOf,
  type Base,
} from './names/classes';
export {
  declare,
  entitiesAtSite,
  entitiesAtSites,
  entitiesIn,
  entityAround,
  enumeratorsOf,
  isDeclaredName,
  membersOf,
  scopeInside,
  withNested,
} from './names/declared';
export {
  acceptsArity,
  callParametersOf,
  compareParameters,
  compareSignatures,
  declarationsOf,
  definitionsOf,
  hasSameQualifiers,
  isCopyOrMove,
  isForbidden,
  isInstanceMethod,
  isOutOfLine,
  isVirtual,
  lacksDefinition,
  membersMatching,
  namesakesOf,
  overloadsIn,
  overriddenBy,
  parameterTypesOf,
  primaryOf,
  takesInitializerList,
} from './names/functions';
export {
  lookupInType,
  lookupName,
  lookupUnqualified,
  namesTypeOrNamespace,
  resolveQualifier,
  standardNameOf,
  targetsOfUsing,
  type Wanted,
} from './names/lookup';
export {
  definitionsOfMacro,
  filesDefiningMacro,
  isKnownMacro,
  isMacroName,
  macrosMentioning,
  reachOfMacro,
} from './names/macros';
export { lookupMember, memberTableOf } from './names/member-lookup';
export { declaredInNamespace, declaredNear, lookupInNamespace, nominatedBy } from './names/namespace-lookup';
export { filesMentioningNear, programOf, sitesNear, sitesSeenBy } from './names/programs';
export { enterNamespace, namespaceAt, Scope, scopeOfBlock } from './names/scope';
export { fitOf } from './types/conversions';
export { deduce } from './types/deduction';
export { conversionsOf } from './types/user-conversions';
export { pointeeOf } from './types/pointees';
export { isExact, isSpecialisation, possibleDefinitionsOf } from './types/specialisations';
export { compareTypes, isSameClass } from './types/type-comparison';
export { bindingsOf, resolveArgument, resolveType, typeOfFound } from './types/type-resolution';
export {
  asConst,
  builtin,
  classType,
  componentsOf,
  decayed,
  describeType,
  isDependent,
  isOpaque,
  pointerTo,
  qualified,
  someComponent,
  unknownType,
  withoutReference,
  type ClassType,
  type ExternalType,
  type Type,
} from './types/types';
export {
  analysesIn,
  analysisAround,
  analysisOf,
  isDeduced,
  referenceIn,
  returnTypeOf,
  typeIn,
  typeOfVariable,
} from './bodies/analysis';
export { categoryOf } from './bodies/operands';
export { receiverEndingAt } from './bodies/receiver';
export { thisTypeIn } from './bodies/walk/members';
export { anyField, type Analysis, type Reference } from './bodies/reference';
export {
  algorithmNames,
  algorithms,
  comparisonObjects,
  containerWords,
  listAlgorithms,
  orderedContainers,
  orders,
  spellsComparator,
  type Algorithm,
} from './library/algorithms';
export { isStream, libraryFamilyOf } from './library/classes';
export { libraryElementOf, libraryFieldType, libraryPointeeOf } from './library/contents';
export {
  isLibraryVirtual,
  isStandardContainer,
  knowsMembersOf,
  libraryMemberKind,
  libraryMemberNames,
  mayBeStandardMember,
} from './library/members';
