#include "gpu/program/stage_function.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

constexpr std::size_t kMaxSignals = 32;  // Direct3D 11's registers between two stages.
constexpr int kMaxEmittedVertices = 256;

/// Walks a parameter or result down to its signals.
class Flattener {
public:
    Flattener(const Declarations& declarations, std::vector<Signal>& signals)
        : declarations_(declarations), signals_(signals) {}

    /// The first `dimension` dimensions are already indexed in `path`.
    void add(const Variable& variable, const std::string& path, std::size_t dimension = 0) {
        Semantic none;
        addVariable(variable, path, dimension, none, 0);
    }

private:
    /// An array's elements and a struct's fields take successive indices of one semantic.
    struct Semantic {
        std::string name;
        int index = 0;
        std::string interpolation;
    };

    static Semantic semanticOf(const Token& token) {
        const std::size_t digits = token.text.find_last_not_of("0123456789") + 1;
        Semantic semantic;
        for (const char c : token.text.substr(0, digits)) {
            semantic.name += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        }
        if (token.text.size() - digits > 3) failAt(token.place, "the semantic's index is too big");
        if (digits < token.text.size()) semantic.index = std::stoi(token.text.substr(digits));
        return semantic;
    }

    void addVariable(const Variable& variable, const std::string& path, std::size_t dimension,
                     Semantic& outer, int depth) {
        const bool inherits = !outer.name.empty();
        Semantic own = variable.semantic ? semanticOf(*variable.semantic) : Semantic();
        own.interpolation = outer.interpolation;
        Semantic& semantic = inherits ? outer : own;
        // With one sample a pixel, "centroid" and "sample" both mean the centre.
        for (const char* modifier : {"noperspective", "nointerpolation"}) {
            if (variable.has(modifier)) semantic.interpolation = modifier;
        }
        addElements(variable, path, dimension, semantic, depth);
    }

    void addElements(const Variable& variable, const std::string& path, std::size_t dimension,
                     Semantic& semantic, int depth) {
        const Place& place = variable.name.place;
        if (depth > limits::kNesting || ++visited_ > 64 * kMaxSignals) {
            failAt(place, variable.name.described() + " is too big to pass between stages");
        }
        if (dimension == variable.dimensions.size()) {
            return addValue(variable, path, semantic, depth);
        }
        const std::int64_t count = declarations_.evaluate(variable.dimensions[dimension], place);
        for (std::int64_t i = 0; i < count; ++i) {
            addElements(variable, path + "[" + std::to_string(i) + "]", dimension + 1, semantic,
                        depth + 1);
        }
    }

    void addValue(const Variable& variable, const std::string& path, Semantic& semantic,
                  int depth) {
        const Place& place = variable.name.place;
        if (const auto* alias = declarations_.find(Declaration::Kind::Typedef, variable.type)) {
            Variable aliased = alias->variable();
            aliased.name = variable.name;
            return addElements(aliased, path, 0, semantic, depth + 1);
        }
        if (const auto* structure = declarations_.find(Declaration::Kind::Struct, variable.type)) {
            for (const Variable& field : structure->members) {
                addVariable(field, path + "." + field.name.text, 0, semantic, depth + 1);
            }
            return;
        }
        const std::optional<NumericType> type = numericType(variable.type);
        if (!type) failAt(place, "the type " + inQuotes(variable.type) + " cannot cross a stage");
        if (semantic.name.empty()) {
            failAt(place, variable.name.described() + " needs a semantic, such as TEXCOORD0");
        }
        for (int row = 0; row < std::max(type->rows, 1); ++row) {
            addSignal({semantic.name + std::to_string(semantic.index++),
                       {type->scalar, 0, type->columns},
                       type->rows == 0 ? path : path + "[" + std::to_string(row) + "]",
                       type->scalar == "float" ? semantic.interpolation : "nointerpolation",
                       place});
        }
    }

    void addSignal(Signal signal) {
        for (const Signal& other : signals_) {
            if (other.semantic != signal.semantic) continue;
            failAt(signal.place, "the semantic " + signal.described() + " is already used at " +
                                     other.place.text());
        }
        if (signals_.size() == kMaxSignals) {
            failAt(signal.place, "a stage can have at most 32 inputs and 32 outputs");
        }
        signals_.push_back(std::move(signal));
    }

    const Declarations& declarations_;
    std::vector<Signal>& signals_;
    std::size_t visited_ = 0;
};

const Declaration& definitionOf(const Declarations& declarations, const Token& name) {
    std::vector<std::string> known;
    for (const Declaration& declaration : declarations.all()) {
        if (declaration.body.empty()) continue;
        const Token& candidate = declaration.variable().name;
        if (candidate.is(name.text)) return declaration;
        if (!candidate.place.source->isBuiltIn) known.push_back(candidate.text);
    }
    failAt(name.place, "there is no function " + name.described() + didYouMean(name.text, known));
}

std::string localFor(const Variable& parameter, const std::string& name) {
    std::string text = parameter.type + " " + name;
    for (const TokenSpan dimension : parameter.dimensions) text += "[" + spelling(dimension) + "]";
    return text + ";\n";
}

StageFunction readPlainFunction(const Declarations& declarations, const Token& name,
                                const std::string& prefix) {
    const Declaration& definition = definitionOf(declarations, name);
    StageFunction function;
    function.name = definition.variable().name;
    Flattener inputs(declarations, function.inputs);
    Flattener outputs(declarations, function.outputs);
    std::string arguments;
    for (std::size_t i = 0; i < definition.members.size(); ++i) {
        const Variable& parameter = definition.members[i];
        const std::string local = prefix + std::to_string(i);
        function.locals += localFor(parameter, local);
        arguments += (i == 0 ? "" : ", ") + local;
        if (parameter.has("in") || !parameter.has("out")) inputs.add(parameter, local);
        if (parameter.has("out") || parameter.has("inout")) outputs.add(parameter, local);
    }
    function.call = name.text + "(" + arguments + ");\n";
    if (const Variable& result = definition.variable(); result.type != "void") {
        function.call = result.type + " " + prefix + "Result = " + function.call;
        outputs.add(result, prefix + "Result");
    }
    return function;
}

int maxVertexCount(const Declarations& declarations, const Declaration& function) {
    std::int64_t count = 0;
    for (TokenCursor attributes(function.attributes); !attributes.atEnd();) {
        TokenCursor in(attributes.takeBracketed());
        const Token& name = in.take();
        if (lowerCase(name.text) != "maxvertexcount") {
            failAt(function.attributes[0].place,
                   "the attribute " + name.described() + " is not supported");
        }
        count = declarations.evaluate(in.takeBracketed(), name.place);
    }
    if (count < 3 || count > kMaxEmittedVertices) {
        failAt(function.variable().name.place,
               "a geometry function needs [maxvertexcount(N)], with N from 3 to 256");
    }
    return static_cast<int>(count);
}

}  // namespace

std::string Signal::described() const {
    const bool showsIndex = semantic.starts_with("TEXCOORD") || !semantic.ends_with('0');
    return inQuotes(showsIndex ? semantic : semantic.substr(0, semantic.size() - 1));
}

StageFunction readVertexFunction(const Declarations& declarations, const Token& name) {
    return readPlainFunction(declarations, name, "plVertex");
}

StageFunction readFragmentFunction(const Declarations& declarations, const Token& name) {
    return readPlainFunction(declarations, name, "plFragment");
}

StageFunction readGeometryFunction(const Declarations& declarations, const Token& name) {
    const Declaration& definition = definitionOf(declarations, name);
    const std::vector<Variable>& parameters = definition.members;
    StageFunction function;
    function.name = definition.variable().name;
    if (parameters.size() != 2 || !parameters[0].has("triangle") ||
        parameters[0].dimensions.size() != 1 || parameters[1].type != "TriangleStream") {
        failAt(function.name.place,
               "a geometry function must take (triangle Input name[3], inout "
               "TriangleStream<Output> name); points, lines, adjacency and SV_PrimitiveID are not "
               "supported");
    }
    function.locals = localFor(parameters[0], "plCorners");
    function.call = name.text + "(plCorners, plStream);\n";
    function.emittedType = parameters[1].typeArgument;
    function.maxVertices = maxVertexCount(declarations, definition);
    Flattener(declarations, function.inputs).add(parameters[0], "plCorners[plCorner]", 1);
    Variable emitted = parameters[1];
    emitted.type = function.emittedType;
    Flattener(declarations, function.outputs).add(emitted, "plEmitted");
    return function;
}

}  // namespace plumbline::gpu
