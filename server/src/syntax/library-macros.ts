// What Confidant knows of the macros of libraries whose headers usually lie outside the workspace.
import { scanMacros } from './macros';
import type { MacroDefinition } from './source';

const translations = 'static QString tr(const char*, const char* = nullptr, int = -1) { return {}; }';
const metaObject = 'static inline const QMetaObject staticMetaObject{};';
const metaCall = 'static void qt_static_metacall(QObject*, QMetaObject::Call, int, void**) {}';
const accessor = (name: string, type: string, pointer: string) =>
  `${type}* ${name}() { return (${type}*)&*${pointer}; } ` +
  `const ${type}* ${name}() const { return (const ${type}*)&*${pointer}; } friend class ${type};`;

/** They are for Qt's code generator alone. The names in their arguments stay possible uses. */
const annotations = `Q_PROPERTY Q_PRIVATE_PROPERTY Q_PRIVATE_SLOT Q_ENUM Q_ENUMS Q_FLAG Q_FLAGS Q_CLASSINFO Q_INTERFACES
  Q_PLUGIN_METADATA Q_MOC_INCLUDE QML_NAMED_ELEMENT QML_UNCREATABLE QML_VALUE_TYPE QML_ADDED_IN_VERSION`;

/** Each declares what the real one does. A function that a generator defines has a body here. */
const standIns = [
  `Q_OBJECT public: ${metaObject} virtual const QMetaObject* metaObject() const { return {}; }
    virtual void* qt_metacast(const char*) { return {}; } virtual int qt_metacall(QMetaObject::Call, int, void**) { return {}; }
    ${translations} private: ${metaCall} struct QPrivateSignal {};`,
  `Q_GADGET public: ${metaObject} private: ${metaCall}`,
  `Q_DECLARE_TR_FUNCTIONS(context) public: ${translations} private:`,
  ...annotations.split(/\s+/).map((name) => `${name}(...) ;`),
  ...['QML_ELEMENT', 'QML_ANONYMOUS', 'QML_SINGLETON'].map((name) => `${name} ;`),
  'Q_DECLARE_FLAGS(Flags, Enum) using Flags = QFlags<Enum>;',
  'Q_DISABLE_COPY(T) T(const T&) = delete; T& operator=(const T&) = delete;',
  'Q_DISABLE_MOVE(T) T(T&&) = delete; T& operator=(T&&) = delete;',
  'Q_DISABLE_COPY_MOVE(T) Q_DISABLE_COPY(T) Q_DISABLE_MOVE(T)',
  `Q_DECLARE_PRIVATE(T) ${accessor('d_func', 'T##Private', 'd_ptr')}`,
  `Q_DECLARE_PRIVATE_D(pointer, T) ${accessor('d_func', 'T##Private', 'pointer')}`,
  `Q_DECLARE_PUBLIC(T) ${accessor('q_func', 'T', 'q_ptr')}`,
  'Q_D(T) T##Private* const d = d_func()',
  'Q_Q(T) T* const q = q_func()',
  'FRIEND_TEST(suite, name) friend class suite##_##name##_Test',
  'MOCK_METHOD(R, name, parameters, ...) virtual R name parameters __VA_OPT__(MOCK_METHOD_QUALIFIERS_ __VA_ARGS__) {}',
  'MOCK_METHOD_QUALIFIERS_(a, b, c, d, ...) a b c d',
];

export const libraryMacros: ReadonlyMap<string, MacroDefinition> = new Map(
  scanMacros(standIns.map((line) => `#define ${line.replace(/\s+/g, ' ')}\n`).join('')).map((each) => [
    each.name,
    each,
  ]),
);

/** The definitions that count for a name, given the workspace's. Qt's own `Q_OBJECT` lacks the generated bodies. */
export function withLibraryMacro(name: string, found: readonly MacroDefinition[]): readonly MacroDefinition[] {
  const standIn = libraryMacros.get(name);
  const isWanted = standIn && (found.length === 0 || found.some(({ body }) => body.includes('staticMetaObject')));
  return isWanted ? [standIn] : found;
}

/** The words of `Q_PROPERTY` that name nothing. */
export const propertyWord =
  /^(READ|WRITE|MEMBER|RESET|NOTIFY|REVISION|DESIGNABLE|SCRIPTABLE|STORED|USER|BINDABLE|CONSTANT|FINAL|REQUIRED)$/;

/** GoogleTest's, whose bodies are known without their expansion. */
export const testHead = /^(GTEST_|TYPED_)?TEST(_F|_P)?$/;

const comparison = '(EQ|NE|LT|LE|GT|GE)';
const level = '(TRACE|DEBUG|INFO|WARN|WARNING|ERROR|CRITICAL|FATAL)';

const plainMacros = [
  // The standard library, the compilers and Windows
  `_?ASSERTE?|VERIFY|UNUSED|UNREFERENCED_PARAMETER|TRACE|_?TEXT|_T|SUCCEEDED|FAILED|MIN|MAX|ABS|CLAMP|LIKELY|UNLIKELY`,
  'U?INT(8|16|32|64|MAX)_C|ARRAYSIZE|ARRAY_SIZE|(LO|HI)(WORD|BYTE)|FD_(SET|CLR|ISSET|ZERO)|S_IS[A-Z]+|PSTR',
  // GoogleTest
  `(EXPECT|ASSERT)_(TRUE|FALSE|${comparison}|STR(CASE)?(EQ|NE)|(FLOAT|DOUBLE)_EQ|NEAR|THAT|OK|(NO_|ANY_)?THROW)`,
  '(EXPECT|ASSERT)_((DEBUG_)?DEATH(_IF_SUPPORTED)?|EXIT|NO_FATAL_FAILURE|PRED(_FORMAT)?\\d)',
  'FAIL|SUCCEED|ADD_FAILURE(_AT)?|GTEST_SKIP|SCOPED_TRACE',
  // Catch and doctest
  `(CATCH_|DOCTEST_)?(STATIC_)?(REQUIRE|CHECK|WARN)(_(FALSE|THAT|NOTHROW|THROWS(_AS|_WITH|_MATCHES)?|MESSAGE|NOFAIL))?`,
  '(CATCH_|DOCTEST_)?((DYNAMIC_)?SECTION|SUBCASE|(AND_)?(GIVEN|WHEN|THEN)|(UNSCOPED_)?INFO|CAPTURE|GENERATE|FAIL_CHECK|SKIP)',
  // Boost and CppUnit
  `BOOST_(TEST|CHECK|REQUIRE|WARN)(_(EQUAL|${comparison}|CLOSE|SMALL|(NO_)?THROW|MESSAGE|EQUAL_COLLECTIONS))?`,
  'BOOST_((ASSERT|VERIFY)(_MSG)?|FAIL|ERROR|LOG_TRIVIAL|(UN)?LIKELY|THROW_EXCEPTION)',
  'CPPUNIT_(ASSERT(_(EQUAL|DOUBLES_EQUAL|(NO_)?THROW))?(_MESSAGE)?|FAIL)',
  // Qt
  'Q_(ASSERT(_X)?|CHECK_PTR|UNUSED|(UN)?LIKELY|UNREACHABLE(_RETURN)?|ASSUME|FALLTHROUGH|FOREACH|(RETURN_)?ARG|U?INT64_C)',
  `Q(TRY_)?(VERIFY2?|COMPARE(_${comparison})?)(_WITH_TIMEOUT)?|QFAIL|QSKIP|QFETCH|QT_(TR|TRANSLATE)_NOOP|SIGNAL|SLOT`,
  // glog, Abseil, spdlog and their like
  `(ABSL_)?[DPQ]?CHECK(_(${comparison}|NOTNULL|OK|STR(CASE)?(EQ|NE)|NEAR))?|(ABSL_)?(D|V|DV|P)?LOG(_IF|_EVERY_N|_FIRST_N)?`,
  `(SPDLOG(_LOGGER)?|LOG|LOG4CXX|LOG4CPLUS|ROS|RCLCPP)_${level}(_STREAM)?|(ESP_|A)?LOG[VDIWE]|FMT_STRING`,
];

const plainMacro = new RegExp(`^(${plainMacros.join('|')})$`);

/** A well-known assertion, test or logging macro, which uses its arguments only as they are written. */
export function isPlainMacro(name: string): boolean {
  return plainMacro.test(name);
}
