// Recursive descent from tokens straight to the typed IR. Each function is named for its rule of
// the grammar, which stands above it. The first mistake ends the parse.
#pragma once

#include <deque>
#include <set>
#include <utility>

#include "compiler/compile.h"
#include "compiler/scope.h"
#include "compiler/typing.h"

namespace plumbline::compiler {

class Parser {
public:
    Parser(TokenSpan tokens, const Dialect& dialect, ir::Module& module, const ir::Module& prelude);

    void parseProgram();

private:
    /// Words such as `static` and `inout`, each with its token.
    using Modifiers = std::map<std::string, const Token*, std::less<>>;

    struct Attribute {
        const Token* name;
        TokenSpan arguments;
    };
    /// By name, in lower case.
    using Attributes = std::map<std::string, Attribute>;

    /// What stands before a declaration's names.
    struct Specifier {
        Modifiers modifiers;
        ir::Type type;

        bool has(std::string_view modifier) const { return modifiers.contains(modifier); }
        ir::Interpolation interpolation() const;
        bool isCentroid() const;
    };

    /// A name and what follows it, up to any "=".
    struct Declarator {
        const Token* name = nullptr;
        ir::Type type;           ///< For `a[]`, an element's.
        bool isUnsized = false;  ///< Its initial value gives its length.
        std::string semantic = {};
    };

    /// A method is parsed once all its struct's fields are known.
    struct PendingMethod {
        Attributes attributes;
        TokenSpan tokens;
    };

    /// Gives a member another value for as long as it lives.
    template <class T>
    class Override {
    public:
        Override(T& member, T value)
            : member_(member), saved_(std::exchange(member, std::move(value))) {}
        ~Override() { member_ = std::move(saved_); }
        Override(const Override&) = delete;
        Override& operator=(const Override&) = delete;

    private:
        T& member_;
        T saved_;
    };

    // parse_types.cpp
    Attributes parseAttributes();
    std::int64_t attributeNumber(const Attribute& attribute);
    bool atModifier() const;
    void parseModifiers(Modifiers& modifiers);
    Specifier parseSpecifier();
    Scope* parseQualifiers();
    std::optional<ir::Type> acceptTypeName();
    ir::Type parseType();
    ir::Type parseTypeArguments(const Token& name, ir::Type type);
    ir::Type parseStruct();
    bool atMethod();
    void parseMethods(const ir::Type& owner, const std::vector<PendingMethod>& methods);
    void parseMember(ir::Aggregate& parts, std::set<std::string>& names,
                     std::vector<PendingMethod>& methods);
    ir::Type parseDimensions(const ir::Type& element, bool* isUnsized = nullptr);
    std::string parseSemantic();
    const Token& parseNewName(const char* what);
    [[noreturn]] void failExpectingName(const std::string& what) const;
    Declarator parseDeclarator(const ir::Type& type, bool mayBeUnsized = false);

    // parse_declarations.cpp
    void parseGlobals();
    void chooseGlobalScope();
    void parseGlobalOrDefer();
    void parseGlobal();
    void parseTypedef();
    Node parseInitializer(Declarator& declarator);
    void parseInitializerList(Nodes& parts);
    /// Returns a `Declare` for each that is neither global nor static.
    std::vector<const ir::Statement*> parseVariables(const Specifier& specifier,
                                                     bool inLoopHeader = false);
    ir::Variable& addVariable(const Specifier& specifier, const Declarator& declarator,
                              ir::Variable::Storage storage);
    void addToScope(ir::Variable& variable, bool isLoopVariable = false);
    static void allowOnly(const Specifier& specifier,
                          std::initializer_list<std::string_view> allowed, const char* what);

    // parse_functions.cpp
    bool atFunctionName() const;
    /// Null for a prototype. Otherwise the function's body is next.
    ir::Function* parseFunctionHead(const Attributes& attributes, const Specifier& specifier,
                                    const ir::Type* owner);
    void parseParameters(ir::Function& function);
    ir::Function& declareFunction(const Token& name, ir::Function function);
    void parseFunctionBody(ir::Function& function);
    std::vector<ir::Function*> overloadsInView(const Symbol& nearest, const Token& name) const;
    void deferError(const InputError& error, std::string& into);

    // parse_statements.cpp
    const ir::Statement* add(ir::Statement::Kind kind, const Place& place);
    const ir::Statement* parseBlock();
    const ir::Statement* parseStatement();
    const ir::Statement* parseScopedStatement();
    const ir::Statement* parseDeclarationOrExpression(bool inLoopHeader);
    bool atDeclaration();
    Node parseCondition();
    const ir::Statement* parseIf();
    const ir::Statement* parseLoop(const Attributes& attributes);
    const ir::Statement* parseSwitch();
    void parseCaseLabels(ir::Case& option, std::set<std::int64_t>& used);
    const ir::Statement* parseJump();
    /// Whether running it may go on to the next statement.
    bool mayComplete(const ir::Statement& statement) const;

    // parse_expressions.cpp
    Node parseExpression();
    Node parseAssignment();
    Node parseBinary(int lowest);
    Node parseUnary();
    Node acceptCast();
    Node parsePostfix();
    Node parseMemberAccess(Node whole);
    Node callMethod(Node object, const Token& name, Overloads methods, Nodes arguments);
    Node parsePrimary();
    Node parseName();
    Nodes parseArguments();
    Node literalOne(const Token& sign);
    [[noreturn]] void failUnknown(const Token& name, const std::string& kind,
                                  const std::vector<std::string>& known) const;
    /// One level deeper, for as long as the result lives. Throws InputError past the limit.
    Override<int> nest();

    TokenCursor in_;
    Dialect dialect_;
    ir::Module& module_;
    Typer typer_;

    /// The stand-ins do not split names between files just as Unity's includes do, so a user may
    /// declare one of theirs again. Each side has a global scope, and looks in the other's last.
    Scope usersGlobals_;
    Scope standInGlobals_;
    Scope* global_ = &usersGlobals_;
    std::deque<Scope> namedScopes_;
    Scope* scope_ = global_;
    std::map<std::shared_ptr<const ir::Aggregate>, Scope*> structs_;
    std::set<const ir::Function*> defined_;

    ir::Function* function_ = nullptr;
    std::vector<ir::Loop*> loops_;
    bool inSwitch_ = false;  ///< Directly, with no loop between.
    int nesting_ = 0;
    int chainLength_ = 0;
    int deferredErrors_ = 0;
    std::set<std::string> leftOutFunctions_;
};

}  // namespace plumbline::compiler
