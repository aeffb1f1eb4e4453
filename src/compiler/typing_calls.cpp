// Calls: choosing among overloads, and the methods of textures and streams.
#include <algorithm>

#include "base/text.h"
#include "compiler/conversions.h"
#include "compiler/typing.h"

namespace plumbline::compiler {
namespace {

/// The namespace of the prelude that holds the textures' methods.
constexpr std::string_view kMethods = "plMethods::";
constexpr std::size_t kMostListedOverloads = 4;

bool fits(const ir::Expression& argument, const ir::Variable& parameter) {
    const ir::Type& type = argument.type;
    if (parameter.isOut && type.size() != parameter.type.size() && !type.isSingle()) return false;
    return (!parameter.isIn || convertsImplicitly(type, parameter.type)) &&
           (!parameter.isOut || convertsImplicitly(parameter.type, type));
}

std::optional<std::uint64_t> costOfCall(const ir::Function& function, const Nodes& arguments) {
    const auto& parameters = function.parameters;
    if (arguments.size() > parameters.size()) return std::nullopt;
    if (arguments.size() < parameters.size() &&
        parameters[arguments.size()]->initializer == nullptr) {
        return std::nullopt;
    }
    std::uint64_t cost = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (!fits(*arguments[i], *parameters[i])) return std::nullopt;
        cost += conversionCost(*arguments[i], parameters[i]->type);
    }
    return cost;
}

template <class List>
std::string typeList(const List& typed) {
    std::string text;
    for (const auto* item : typed) text += (text.empty() ? "" : ", ") + item->type.text();
    return "(" + text + ")";
}

[[noreturn]] void failArguments(const Token& name, Overloads overloads, const Nodes& arguments) {
    std::string message = name.described() + " does not take " + typeList(arguments);
    std::size_t listed = 0;
    for (const ir::Function* function : overloads) {
        // Of a texture's method, only the forms for that kind of texture are of interest.
        const bool isOtherKind = function->name.starts_with(kMethods) &&
                                 function->parameters[0]->type.object != arguments[0]->type.object;
        if (isOtherKind || listed == kMostListedOverloads) continue;
        message += (listed++ == 0 ? "; it takes " : " or ") + typeList(function->parameters);
    }
    failAt(name.place, message);
}

/// Why a function of shader model 5 is missing here, or null.
const char* reasonForLeavingOut(const Token& name) {
    if (name.text.starts_with("Interlocked") ||
        name.text.find("MemoryBarrier") != std::string::npos) {
        return "it works on writable buffers or in compute shaders";
    }
    if (name.text.starts_with("Process") && name.text.find("Tess") != std::string::npos) {
        return "it is for tessellation";
    }
    if (name.isOneOf({"asdouble", "fma"})) return "it works on \"double\"";
    if (name.isOneOf({"EvaluateAttributeAtSample", "EvaluateAttributeSnapped"})) {
        return "a pixel has one sample, at its centre";
    }
    if (name.is("noise")) return "FXC has it only for texture shaders";
    return name.isOneOf({"abort", "errorf", "printf"}) ? "use `plumbline trace` to see values"
                                                       : nullptr;
}

}  // namespace

Overloads Typer::inPrelude(std::string_view name) const {
    const auto found = prelude_.overloads.find(name);
    return found == prelude_.overloads.end() ? Overloads() : found->second;
}

const ir::Function* Typer::bestOverload(const Token& name, Overloads overloads,
                                        const Nodes& arguments) {
    spend(overloads.size(), name.place);
    const ir::Function* best = nullptr;
    const ir::Function* rival = nullptr;
    std::uint64_t lowest = UINT64_MAX;
    for (const ir::Function* function : overloads) {
        const std::optional<std::uint64_t> cost = costOfCall(*function, arguments);
        if (!cost || *cost > lowest) continue;
        rival = *cost == lowest ? best : nullptr;
        best = function;
        lowest = *cost;
    }
    if (rival != nullptr) {
        failAt(name.place, "this call of " + name.described() + " fits " +
                               typeList(rival->parameters) + " and " + typeList(best->parameters) +
                               " equally well; cast an argument");
    }
    return best;
}

Node Typer::callFunction(const ir::Function& function, Nodes arguments, const Place& place) {
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const ir::Variable& parameter = *function.parameters[i];
        if (i == arguments.size()) {
            arguments.push_back(parameter.initializer);
        } else if (!parameter.isOut) {
            arguments[i] = convert(arguments[i], parameter.type);
        } else if (parameter.name != "this" ||
                   (arguments[i]->root() != nullptr && !arguments[i]->root()->isConst)) {
            requireAssignable(arguments[i], true);
        }
    }
    return make(ir::Call{&function}, function.result, place, std::move(arguments));
}

Node Typer::call(const Token& name, Overloads own, const Nodes& arguments) {
    const Overloads builtIn = inPrelude(name.text);
    for (const Overloads overloads : {own, builtIn}) {
        if (const ir::Function* function = bestOverload(name, overloads, arguments)) {
            return callFunction(*function, arguments, name.place);
        }
    }
    if (const ir::Intrinsic* intrinsic = ir::findIntrinsic(name.text)) {
        return apply(*intrinsic, arguments, name.place);
    }
    if (!own.empty() || !builtIn.empty())
        failArguments(name, own.empty() ? builtIn : own, arguments);
    if (const char* reason = reasonForLeavingOut(name)) {
        refuseAt(name.place, name.described() + " is not supported; " + reason);
    }
    return nullptr;
}

Node Typer::callBuiltInMethod(Node object, const Token& name, Nodes arguments) {
    if (object->type.is(ir::Object::TriangleStream))
        return callStream(object, name, std::move(arguments));
    const bool isTexture =
        object->type.is(ir::Type::Kind::Object) && ir::isTexture(object->type.object);
    const Overloads overloads =
        isTexture ? inPrelude(std::string(kMethods) + name.text) : Overloads();
    if (overloads.empty()) {
        std::vector<std::string> known;
        for (const auto& [full, functions] : prelude_.overloads) {
            if (isTexture && full.starts_with(kMethods))
                known.push_back(full.substr(kMethods.size()));
        }
        failAt(name.place, name.is("plIndex")
                               ? object->type.described() + " cannot be indexed"
                               : inQuotes(object->type.text()) + " has no method " +
                                     name.described() + suggestion(name.text, known));
    }
    arguments.insert(arguments.begin(), object);
    const ir::Function* function = bestOverload(name, overloads, arguments);
    if (function == nullptr) {
        if (std::none_of(overloads.begin(), overloads.end(), [&](const ir::Function* other) {
                return other->parameters[0]->type.object == object->type.object;
            })) {
            refuseAt(name.place,
                     name.described() + " of " + object->type.described() + " is not supported");
        }
        failArguments(name, overloads, arguments);
    }
    const Node result = callFunction(*function, std::move(arguments), name.place);
    if (result->type.size() != 4) return result;
    const int size = name.text.starts_with("Gather") ? 4 : object->type.columns;
    return convert(result, ir::Type::rowOf(object->type.scalar, size));
}

Node Typer::callStream(Node stream, const Token& name, Nodes arguments) {
    const bool appends = name.is("Append");
    if ((!appends && !name.is("RestartStrip")) || arguments.size() != (appends ? 1U : 0U)) {
        failAt(name.place, "a stream has the methods Append(vertex) and RestartStrip()");
    }
    ir::Function& primitive = module_.functions.emplace_back(ir::Function{
        .name = "pl" + name.text, .result = {}, .place = name.place, .isPrimitive = true});
    const auto addParameter = [&](const ir::Type& type) {
        primitive.parameters.push_back(
            &module_.variables.emplace_back(ir::Variable{"", type, name.place}));
    };
    addParameter(stream->type);
    if (appends) addParameter(stream->type.parts->element);
    arguments.insert(arguments.begin(), stream);
    return callFunction(primitive, std::move(arguments), name.place);
}

std::vector<std::string> Typer::intrinsicNames() const {
    std::vector<std::string> names;
    for (const ir::Intrinsic& intrinsic : ir::allIntrinsics()) {
        if (intrinsic.name.size() > 2) names.emplace_back(intrinsic.name);
    }
    for (const auto& [name, functions] : prelude_.overloads) {
        if (!name.starts_with("pl")) names.push_back(name);
    }
    return names;
}

}  // namespace plumbline::compiler
