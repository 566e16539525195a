// `oracle ROOT BUILD` prints what Clang resolves in the code below ROOT, for each unit of BUILD/compile_commands.json:
// one JSON object a line, as `Site` in answers.ts describes it. Offsets count bytes.
#include <clang/AST/RecursiveASTVisitor.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Lex/Lexer.h>
#include <clang/Tooling/CompilationDatabase.h>
#include <clang/Tooling/Tooling.h>
#include <llvm/Support/JSON.h>

#include <set>

using namespace clang;
namespace json = llvm::json;

static std::string root;

/** Relative to the root; empty for a place outside it. */
static std::string fileOf(const SourceManager& sources, SourceLocation at) {
  auto entry = sources.getFileEntryRefForID(sources.getFileID(sources.getFileLoc(at)));
  if (!entry) return "";
  StringRef path = sources.getFileManager().getCanonicalName(*entry);
  return path.consume_front(root) ? path.str() : "";
}

/** Headers are met once for each unit that includes them. */
static bool isNew(std::string key) {
  static std::set<std::string> seen;
  return seen.insert(std::move(key)).second;
}

class Visitor : public RecursiveASTVisitor<Visitor> {
 public:
  explicit Visitor(ASTContext& context) : context(context), sources(context.getSourceManager()) {}

  bool shouldVisitTemplateInstantiations() const { return true; }

  bool TraverseDecl(Decl* decl) {
    if (!decl) return true;
    if (!isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl>(decl) && fileOf(sources, decl->getLocation()).empty())
      return true;
    auto* fn = dyn_cast<FunctionDecl>(decl);
    if (fn && fn->isDefaulted()) return true;
    auto* cls = dyn_cast<CXXRecordDecl>(decl);
    auto* variable = dyn_cast<VarDecl>(decl);
    const bool outer = inTemplate;
    inTemplate |= decl->isTemplated() || (fn && fn->isTemplateInstantiation()) ||
                  (cls && cls->getTemplateInstantiationPattern()) ||
                  (variable && variable->getTemplateInstantiationPattern());
    RecursiveASTVisitor::TraverseDecl(decl);
    inTemplate = outer;
    return true;
  }

  bool VisitMemberExpr(MemberExpr* use) {
    ValueDecl* member = use->getMemberDecl();
    if (use->getMemberLoc().isValid() && !member->getDeclName().isEmpty() && !isa<EnumConstantDecl>(member) &&
        !isImplicitConversion(use))
      print(isa<FunctionDecl>(member) ? "method" : "field", use->getMemberLoc(), {}, member);
    return true;
  }

  bool VisitDeclRefExpr(DeclRefExpr* use) {
    auto* variable = dyn_cast<VarDecl>(use->getDecl());
    if (variable && variable->isStaticDataMember()) print("field", use->getLocation(), {}, variable);
    return true;
  }

  bool VisitCallExpr(CallExpr* call) {
    FunctionDecl* callee = call->getDirectCallee();
    if (!callee || isa<UserDefinedLiteral>(call)) return true;
    Expr* named = call->getCallee()->IgnoreParenImpCasts();
    if (auto* use = dyn_cast<CXXOperatorCallExpr>(call))
      print("operator", use->getOperatorLoc(), {}, callee);
    else if (auto* use = dyn_cast<DeclRefExpr>(named))
      print(isa<CXXMethodDecl>(callee) ? "method" : "function", use->getLocation(), {}, callee);
    else if (auto* use = dyn_cast<MemberExpr>(named); use && isImplicitConversion(use))
      print("conversion", use->getBase()->getBeginLoc(), use->getBase()->getEndLoc(), callee);
    return true;
  }

  bool VisitCXXConstructExpr(CXXConstructExpr* made) {
    if (made->isElidable()) return true;
    const SourceRange brackets = made->getParenOrBraceRange();
    const bool convertsValue = brackets.isInvalid() && made->getNumArgs() > 0 && !made->getArg(0)->isDefaultArgument();
    if (convertsValue)
      print("construction", made->getArg(0)->getBeginLoc(), made->getArg(0)->getEndLoc(), made->getConstructor());
    else
      print("construction", made->getLocation(), brackets.getEnd(), made->getConstructor());
    return true;
  }

  /** The bases and members that a constructor leaves out of its list. */
  bool VisitCXXConstructorDecl(CXXConstructorDecl* constructor) {
    for (CXXCtorInitializer* initializer : constructor->inits()) {
      auto* made = dyn_cast<CXXConstructExpr>(initializer->getInit()->IgnoreImplicit());
      if (made && !initializer->isWritten())
        print("construction", constructor->getLocation(), {}, made->getConstructor());
    }
    return true;
  }

 private:
  bool isImplicitConversion(MemberExpr* use) const {
    if (!isa<CXXConversionDecl>(use->getMemberDecl())) return false;
    const SourceLocation at = use->getMemberLoc();
    return at.isInvalid() || StringRef(sources.getCharacterData(sources.getSpellingLoc(at)), 8) != "operator";
  }

  int64_t offsetOf(SourceLocation at) const { return sources.getFileOffset(sources.getFileLoc(at)); }

  /** It stands in the code or in a macro's argument, and not in a macro's body. */
  bool isWritten(SourceLocation at) const { return sources.getSpellingLoc(at) == sources.getFileLoc(at); }

  /** The declaration in the source from which an instantiated one was made. */
  static const NamedDecl* patternOf(const NamedDecl* decl) {
    if (auto* constructor = dyn_cast<CXXConstructorDecl>(decl); constructor && constructor->isInheritingConstructor())
      return patternOf(constructor->getInheritedConstructor().getConstructor());
    auto* fn = dyn_cast<FunctionDecl>(decl);
    if (!fn) return decl;
    // Overload resolution chooses a template; its explicit specialisations take no part.
    if (fn->getTemplateSpecializationKind() == TSK_ExplicitSpecialization) {
      if (fn->getPrimaryTemplate()) return patternOf(fn->getPrimaryTemplate()->getTemplatedDecl());
      if (fn->getInstantiatedFromMemberFunction()) return patternOf(fn->getInstantiatedFromMemberFunction());
    }
    const FunctionDecl* pattern = fn->getTemplateInstantiationPattern(false);
    return pattern ? pattern : fn;
  }

  void print(const char* kind, SourceLocation at, SourceLocation last, const NamedDecl* used) {
    if (at.isInvalid() || !isWritten(at) || (last.isValid() && !isWritten(last))) return;
    const std::string file = fileOf(sources, at);
    if (file.empty()) return;
    const NamedDecl* target = patternOf(used);
    auto* method = dyn_cast<CXXMethodDecl>(target);
    json::Array declarations;
    if (!target->isImplicit() && !(method && method->getParent()->isLambda())) {
      for (const Decl* each : target->redecls()) {
        const std::string home = fileOf(sources, each->getLocation());
        if (!home.empty()) declarations.push_back(json::Array{home, offsetOf(each->getLocation())});
      }
    }
    json::Object site{
        {"kind", kind},
        {"file", file},
        {"at", offsetOf(at)},
        {"inTemplate", inTemplate},
        {"name", isa<CXXConstructorDecl>(used) ? method->getParent()->getNameAsString() : used->getNameAsString()},
        {"declarations", std::move(declarations)}};
    if (last.isValid())
      site["end"] =
          offsetOf(last) + Lexer::MeasureTokenLength(sources.getFileLoc(last), sources, context.getLangOpts());
    std::string line;
    llvm::raw_string_ostream(line) << json::Value(std::move(site));
    if (isNew(line)) llvm::outs() << line << '\n';
  }

  ASTContext& context;
  const SourceManager& sources;
  bool inTemplate = false;
};

class Consumer : public ASTConsumer {
  void HandleTranslationUnit(ASTContext& context) override {
    Visitor(context).TraverseDecl(context.getTranslationUnitDecl());
  }

  /** Most of the time would go to the bodies of other libraries, and to those that an earlier unit has shown. */
  bool shouldSkipFunctionBody(Decl* fn) override {
    const SourceManager& sources = fn->getASTContext().getSourceManager();
    const std::string file = fileOf(sources, fn->getLocation());
    if (file.empty()) return true;
    if (fn->isTemplated() || fn->getLocation().isMacroID() || sources.isInMainFile(fn->getLocation())) return false;
    return !isNew(file + ':' + std::to_string(sources.getFileOffset(fn->getLocation())));
  }
};

class Action : public ASTFrontendAction {
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance& compiler, StringRef) override {
    compiler.getFrontendOpts().SkipFunctionBodies = true;
    return std::make_unique<Consumer>();
  }
};

int main(int count, char** args) {
  std::string error = "usage: oracle ROOT BUILD";
  auto database = count == 3 ? tooling::CompilationDatabase::loadFromDirectory(args[2], error) : nullptr;
  if (!database) return llvm::errs() << error << '\n', 2;
  root = std::string(args[1]) + '/';
  tooling::ClangTool tool(*database, database->getAllFiles());
  tool.appendArgumentsAdjuster(
      tooling::getInsertArgumentAdjuster({"-w", "-resource-dir=" RESOURCES}, tooling::ArgumentInsertPosition::END));
  return tool.run(tooling::newFrontendActionFactory<Action>().get());
}
