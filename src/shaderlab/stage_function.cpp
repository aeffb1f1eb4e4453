#include "shaderlab/stage_function.h"

#include "base/text.h"

namespace plumbline {
namespace {

using ir::Type;

constexpr std::size_t kMaxSignals = 32;  // Direct3D 11's registers between two stages.
constexpr int kMaxEmittedVertices = 256;

/// Walks a parameter or result down to its signals.
class Flattener {
public:
    Flattener(std::vector<Signal>& signals, std::size_t parameter, bool isInput = false)
        : signals_(signals), parameter_(parameter), isInput_(isInput) {}

    void add(const ir::Field& whole) {
        Semantic none;
        addField(whole, 0, none);
    }

private:
    /// An array's elements and a struct's fields take successive indices of one semantic.
    struct Semantic {
        std::string name;
        int index = 0;
        ir::Interpolation interpolation = ir::Interpolation::Perspective;
        bool isCentroid = false;
    };

    static Semantic semanticOf(const ir::Field& field) {
        const std::string text =
            field.semantic.substr(0, lowerCase(field.semantic).rfind("_centroid"));
        const std::size_t digits = text.find_last_not_of("0123456789") + 1;
        Semantic semantic;
        semantic.isCentroid = text.size() < field.semantic.size();
        for (const char c : text.substr(0, digits)) {
            semantic.name += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        }
        if (text.size() - digits > 3) failAt(field.place, "the semantic's index is too big");
        if (digits < text.size()) semantic.index = std::stoi(text.substr(digits));
        return semantic;
    }

    void addField(const ir::Field& field, int offset, Semantic& outer) {
        Semantic own = semanticOf(field);
        own.interpolation = outer.interpolation;
        own.isCentroid |= outer.isCentroid;
        Semantic& semantic = outer.name.empty() ? own : outer;
        if (field.interpolation != ir::Interpolation::Perspective)
            semantic.interpolation = field.interpolation;
        semantic.isCentroid |= field.isCentroid;
        addValue(field, field.type, offset + field.offset, semantic);
    }

    void addValue(const ir::Field& field, const Type& type, int offset, Semantic& semantic) {
        if (type.size() == 0) return;
        if (type.is(Type::Kind::Object)) {
            failAt(field.place, "the type " + inQuotes(type.text()) + " cannot cross a stage");
        }
        if (type.is(Type::Kind::Struct)) {
            for (const ir::Field& inner : type.parts->fields) addField(inner, offset, semantic);
        } else if (type.is(Type::Kind::Array) || (type.rows > 1 && type.columns > 1)) {
            ir::Field element = field;
            for (int i = 0; i < type.length(); ++i) {
                element.name = field.name + "[" + std::to_string(i) + "]";
                addValue(element, type.element(), offset + i * type.element().size(), semantic);
            }
        } else if (semantic.name.empty()) {
            failAt(field.place, inQuotes(field.name) + " needs a semantic, such as TEXCOORD0");
        } else {
            addSignal({field.name, semantic.name + std::to_string(semantic.index++),
                       Type::rowOf(type.scalar, type.size()),
                       isFloating(type.scalar) ? semantic.interpolation : ir::Interpolation::Flat,
                       field.place, parameter_, offset, semantic.isCentroid});
        }
    }

    void addSignal(Signal signal) {
        for (const Signal& other : signals_) {
            // FXC lets two inputs of one type read the same thing.
            if (other.semantic != signal.semantic || (isInput_ && other.type == signal.type))
                continue;
            failAt(signal.place, "the semantic " + signal.described() + " is already used at " +
                                     other.place.text());
        }
        if (signals_.size() == kMaxSignals) {
            failAt(signal.place, "a stage can have at most 32 inputs and 32 outputs");
        }
        signals_.push_back(std::move(signal));
    }

    std::vector<Signal>& signals_;
    std::size_t parameter_;
    bool isInput_;
};

ir::Field asField(const ir::Variable& parameter, const Type& type) {
    return {parameter.name,      type, parameter.place, parameter.semantic, parameter.interpolation,
            parameter.isCentroid};
}

}  // namespace

const ir::Function& definitionOf(const ir::Module& module, const Token& name) {
    std::vector<std::string> known;
    const ir::Function* chosen = nullptr;
    for (const ir::Function& function : module.functions) {
        if (function.body == nullptr && function.deferredError.empty()) continue;
        const bool isUsers = !function.place.isEmbedded();
        if (isUsers) known.push_back(function.name);
        if (name.is(function.name) && (isUsers || chosen == nullptr || chosen->place.isEmbedded()))
            chosen = &function;
    }
    if (chosen != nullptr && !chosen->deferredError.empty())
        throw InputError(chosen->deferredError);
    if (chosen != nullptr) return *chosen;
    if (const auto deferred = module.deferredErrors.find(name.text);
        deferred != module.deferredErrors.end()) {
        throw InputError(deferred->second);
    }
    failAt(name.place, "there is no function " + name.described() + didYouMean(name.text, known));
}

std::string Signal::described() const {
    const bool showsIndex = semantic.starts_with("TEXCOORD") || !semantic.ends_with('0');
    return inQuotes(showsIndex ? semantic : semantic.substr(0, semantic.size() - 1));
}

StageFunction readStageFunction(const ir::Module& module, const Token& name) {
    const ir::Function& function = definitionOf(module, name);
    StageFunction stage = {&function, {}, {}};
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const ir::Variable& parameter = *function.parameters[i];
        if (parameter.isIn)
            Flattener(stage.inputs, i, true).add(asField(parameter, parameter.type));
        if (parameter.isOut) Flattener(stage.outputs, i).add(asField(parameter, parameter.type));
    }
    Flattener(stage.outputs, function.parameters.size())
        .add({function.name, function.result, function.place, function.semantic});
    return stage;
}

StageFunction readGeometryFunction(const ir::Module& module, const Token& name) {
    const ir::Function& function = definitionOf(module, name);
    const std::vector<ir::Variable*>& parameters = function.parameters;
    if (parameters.size() != 2 || !function.takesTriangle ||
        !parameters[0]->type.is(Type::Kind::Array) || parameters[0]->type.length() != 3 ||
        !parameters[1]->type.is(ir::Object::TriangleStream)) {
        failAt(function.place,
               "a geometry function must take (triangle Input name[3], inout "
               "TriangleStream<Output> name); points, lines, adjacency and SV_PrimitiveID are not "
               "supported");
    }
    const std::int64_t count = function.maxVertexCount.value_or(0);
    if (count < 3 || count > kMaxEmittedVertices) {
        failAt(function.place,
               "a geometry function needs [maxvertexcount(N)], with N from 3 to 256");
    }
    StageFunction stage = {&function, {}, {}, static_cast<int>(count)};
    Flattener(stage.inputs, 0).add(asField(*parameters[0], parameters[0]->type.element()));
    Flattener(stage.outputs, 0).add(asField(*parameters[1], parameters[1]->type.parts->element));
    return stage;
}

}  // namespace plumbline
