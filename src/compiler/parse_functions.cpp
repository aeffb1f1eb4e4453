// Functions and methods.
#include <algorithm>

#include "base/text.h"
#include "compiler/parser.h"

namespace plumbline::compiler {
namespace {

/// Limited, since making each message searches the source and the names in view.
constexpr int kMostDeferredErrors = 500;
constexpr std::size_t kMostOverloads = 1024;

bool haveSameParameters(const ir::Function& a, const ir::Function& b) {
    return std::equal(
        a.parameters.begin(), a.parameters.end(), b.parameters.begin(), b.parameters.end(),
        [](const ir::Variable* x, const ir::Variable* y) { return x->type == y->type; });
}

bool areSameButForPrecision(const ir::Variable* a, const ir::Variable* b) {
    const auto widened = [](const ir::Type& type) {
        return type.isNumeric() && isFloating(type.scalar) ? type.withScalar(ir::Scalar::Float)
                                                           : type;
    };
    return widened(a->type) == widened(b->type);
}

}  // namespace

bool Parser::atFunctionName() const {
    std::size_t ahead = 1;
    while (in_.peek(ahead).is("::")) ahead += 2;
    return in_.peek().isName() && in_.peek(ahead).is("(");
}

// function = name parameters semantic ( ";" | block )
ir::Function* Parser::parseFunctionHead(const Attributes& attributes, const Specifier& specifier,
                                        const ir::Type* owner) {
    allowOnly(specifier,
              {"static", "inline", "const", "export", "extern", "linear", "centroid",
               "noperspective", "nointerpolation"},
              "a function");
    const Token& name = parseNewName("a function's name");
    ir::Function function = {scope_->prefix + name.text, specifier.type, name.place};
    if (owner != nullptr) {
        function.parameters.push_back(&module_.variables.emplace_back(
            ir::Variable{.name = "this",
                         .type = *owner,
                         .place = name.place,
                         .storage = ir::Variable::Storage::Parameter,
                         .isOut = true}));
    }
    parseParameters(function);
    function.semantic = parseSemantic();
    if (attributes.contains("maxvertexcount"))
        function.maxVertexCount = attributeNumber(attributes.at("maxvertexcount"));
    if (attributes.contains("instance") && attributeNumber(attributes.at("instance")) != 1) {
        function.deferredError =
            messageAt(name.place, "the attribute \"instance\" is not supported");
    }
    function.isPrimitive = name.place.isMachinery() && attributes.contains("primitive");
    function.isDevice = name.place.isMachinery() && attributes.contains("device");

    ir::Function& declared = declareFunction(name, std::move(function));
    return in_.accept(";") ? nullptr : &declared;
}

// parameters = "(" [ "void" | parameter { "," parameter } ] ")"
// parameter = specifier declarator [ "=" initializer ]
void Parser::parseParameters(ir::Function& function) {
    in_.expect("(");
    if (in_.peek(1).is(")")) in_.accept("void");
    for (bool isFirst = true; !in_.accept(")"); isFirst = false) {
        if (!isFirst) in_.expect(",");
        const Specifier specifier = parseSpecifier();
        allowOnly(specifier,
                  {"in", "out", "inout", "const", "uniform", "linear", "centroid", "sample",
                   "nointerpolation", "noperspective", "point", "line", "triangle", "lineadj",
                   "triangleadj"},
                  "a parameter");
        function.takesTriangle |= specifier.has("triangle");
        Declarator declarator = parseDeclarator(specifier.type);
        ir::Variable& parameter =
            addVariable(specifier, declarator, ir::Variable::Storage::Parameter);
        if (in_.accept("=")) parameter.initializer = parseInitializer(declarator);

        if (parameter.isOut && (specifier.has("uniform") || parameter.initializer != nullptr ||
                                (parameter.isConst && !parameter.isIn))) {
            failAt(parameter.place,
                   "an out parameter cannot be uniform or const, or have a default");
        }
        if (!isFirst && function.parameters.back()->initializer != nullptr &&
            parameter.initializer == nullptr) {
            failAt(parameter.place, inQuotes(parameter.name) +
                                        " needs a default, since the parameter before it has one");
        }
        function.parameters.push_back(&parameter);
    }
}

// A definition takes the place of its prototype, which calls already point at.
ir::Function& Parser::declareFunction(const Token& name, ir::Function function) {
    std::vector<ir::Function*>& overloads = scope_->symbols[name.text].functions;
    // A struct's own method hides those of its base.
    std::erase_if(overloads,
                  [&](const ir::Function* other) { return other->name != function.name; });
    const auto same = std::find_if(
        overloads.begin(), overloads.end(),
        [&](const ir::Function* other) { return haveSameParameters(*other, function); });
    if (same == overloads.end()) {
        if (overloads.size() == kMostOverloads) {
            failAt(name.place, name.described() + " is over the limit of " +
                                   std::to_string(kMostOverloads) + " overloads");
        }
        overloads.push_back(&module_.functions.emplace_back(std::move(function)));
        if (!in_.peek().is(";")) defined_.insert(overloads.back());
        module_.overloads[overloads.back()->name].push_back(overloads.back());
        return *overloads.back();
    }

    ir::Function& earlier = **same;
    const bool defines = !in_.peek().is(";");
    if (defines && !defined_.insert(&earlier).second) {
        failAt(name.place, name.described() + " is already defined at " + earlier.place.text());
    }
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        ir::Variable& own = *function.parameters[i];
        const ir::Variable& before = *earlier.parameters[i];
        if (own.isIn != before.isIn || own.isOut != before.isOut) {
            failAt(own.place, inQuotes(own.name) + " has a different in, out or inout at " +
                                  before.place.text());
        }
        if (own.initializer == nullptr) own.initializer = before.initializer;
    }
    if (!(function.result == earlier.result)) {
        failAt(name.place, name.described() + " returns " + earlier.result.described() + " at " +
                               earlier.place.text());
    }
    if (function.semantic.empty()) function.semantic = earlier.semantic;
    if (defines) earlier = std::move(function);
    return earlier;
}

// The user's global functions and the stand-ins' overload each other. Of two with the same
// parameters, the caller's own hides the other.
std::vector<ir::Function*> Parser::overloadsInView(const Symbol& nearest, const Token& name) const {
    std::vector<ir::Function*> overloads = nearest.functions;
    const Symbol* other = global_->outer->find(name.text, isFunction);
    if (other == nullptr || other == &nearest || &nearest != global_->find(name.text, isFunction))
        return overloads;
    for (ir::Function* function : other->functions) {
        const auto hides = [&](const ir::Function* own) {
            return std::equal(own->parameters.begin(), own->parameters.end(),
                              function->parameters.begin(), function->parameters.end(),
                              areSameButForPrecision);
        };
        if (std::none_of(nearest.functions.begin(), nearest.functions.end(), hides))
            overloads.push_back(function);
    }
    return overloads;
}

void Parser::parseFunctionBody(ir::Function& function) {
    const std::size_t start = in_.position();
    if (!in_.peek().is("{")) in_.failExpecting("\"{\" or \";\"");
    in_.takeBracketed();
    const TokenSpan body = in_.since(start);

    const std::size_t globalsBefore = module_.globals.size();
    Scope parameters = {scope_};
    const Override inside(scope_, &parameters);
    const Override cursor(in_, TokenCursor(body));
    const Override current(function_, &function);
    const Override loops(loops_, {});
    const Override inSwitch(inSwitch_, false);
    try {
        for (ir::Variable* parameter : function.parameters) addToScope(*parameter);
        const ir::Statement* block = parseBlock();
        if (!function.result.is(ir::Type::Kind::Void) && !dialect_.isLenient &&
            mayComplete(*block)) {
            // FXC reports this only if it is called. Shaders rely on that where #if empties a body.
            function.deferredError =
                messageAt(body.back().place, inQuotes(function.name) +
                                                 " can reach its end without returning " +
                                                 function.result.described());
        }
        function.body = block;
    } catch (const InputError& error) {
        if (!dialect_.isLenient && dynamic_cast<const UnsupportedCode*>(&error) == nullptr) throw;
        deferError(error, function.deferredError);
        module_.globals.resize(globalsBefore);
    }
}

void Parser::deferError(const InputError& error, std::string& into) {
    if (++deferredErrors_ > kMostDeferredErrors) throw InputError(error.what());
    into = error.what();
}

}  // namespace plumbline::compiler
