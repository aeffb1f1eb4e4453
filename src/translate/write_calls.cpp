// Calls: of the shader's functions, of urp/, of textures' methods and of the prelude's primitives.
#include <algorithm>

#include "translate/cpp_text.h"
#include "translate/function_writer.h"
#include "translate/urp_names.h"

namespace plumbline::translate {
namespace {

const ir::Variable* uniformNamedBy(const ir::Expression& expression) {
    const ir::Name* name = expression.as<ir::Name>();
    const bool isUniform =
        name != nullptr && name->variable->storage == ir::Variable::Storage::Uniform;
    return isUniform ? name->variable : nullptr;
}

/// The language's function for a sample of the prelude's, or "".
std::string samplingFunction(const ir::Function& function) {
    const std::string& name = function.name;
    const std::size_t count = function.parameters.size();
    for (const std::string stem : {"tex2D", "texCUBE", "tex3D"}) {
        if (name == stem) return count == 2 ? name : name + "grad";
        if (name.starts_with(stem) && (stem == "tex2D" || !name.ends_with("proj"))) return name;
    }
    using enum ir::Object;
    static const std::map<ir::Object, std::string> stems = {{Texture2D, "tex2D"},
                                                            {Texture2DArray, "tex2DArray"},
                                                            {TextureCube, "texCUBE"},
                                                            {Texture3D, "tex3D"}};
    static const std::map<std::pair<std::string, std::size_t>, std::string> endings = {
        {{"plMethods::Sample", 3}, ""},
        {{"plMethods::SampleBias", 4}, "bias"},
        {{"plMethods::SampleLevel", 4}, "lod"},
        {{"plMethods::SampleGrad", 5}, "grad"}};
    const auto ending = endings.find({name, count});
    if (ending == endings.end()) return "";
    const auto stem = stems.find(function.parameters[0]->type.object);
    return stem == stems.end() ? "" : stem->second + ending->second;
}

Value sampledBy(const Value& texture, const Value& state) {
    if (state.text == texture.text) return texture;
    return {state.within(Value::Binding::Postfix) + ".on(" + texture.text + ")"};
}

}  // namespace

std::optional<Value> FunctionWriter::sample(const Expression& expression) {
    const ir::Function& function = *expression.as<ir::Call>()->function;
    const std::string name = samplingFunction(function);
    if (name.empty()) return {};
    std::vector<const Expression*> list = expression.operands;
    const bool isMethod = function.name.starts_with("plMethods::");
    const ir::Variable* texture = uniformNamedBy(*list[0]);
    const ir::Variable* state = uniformNamedBy(*list[1]);
    const bool hasOwnSampler =
        texture != nullptr && state != nullptr && state->name == "sampler" + texture->name;
    if (isMethod && hasOwnSampler) list.erase(list.begin() + 1);

    Values arguments = operands(list);
    if (isMethod && !hasOwnSampler) {
        arguments[0] = sampledBy(arguments[0], arguments[1]);
        arguments.erase(arguments.begin() + 1);
    }
    return callOf(name, arguments, expression.type);
}

Value FunctionWriter::primitive(const Expression& expression) {
    const std::string name = expression.as<ir::Call>()->function->name.substr(2);
    const ir::Type& type = expression.type;
    if (name == "InLoop" || name == "HasOwnSampler") return literalOf(ir::Scalar::Bool, 0);
    // The language knows the shadow map's size, and whether it is in a loop.
    const bool dropsLast = name == "ShadowTap" || name == "Sample";
    const Values in = operands(
        std::span(expression.operands).first(expression.operands.size() - (dropsLast ? 1 : 0)));
    if (name == "Append" || name == "RestartStrip")
        return callOf(in[0].text + "." + name, {in.begin() + 1, in.end()}, type);
    if (name == "Ddx" || name == "Ddy") return callOf(name == "Ddx" ? "ddx" : "ddy", {in[0]}, type);
    if (name == "LoadTexel") return callOf("lanes::texelOf", in, type);
    if (name == "ShapeOf") return callOf("lanes::shapeOf", in, type);
    if (name == "SamplingOf") return callOf("SamplerState", in, type).part(".settings()", type);
    if (name == "ShadowTap") return callOf("lanes::shadowTap", in, type);
    if (name == "IsShadowMap") {
        Value result = callOf("lanes::isShadowMap", in, type);
        result.isPlain = true;
        return result;
    }
    if (!name.starts_with("Sample")) {
        refuseAt(expression.place, "the primitive \"pl" + name + "\" has no form in C++");
    }
    const Value map = sampledBy(in[0], in[1]);
    const Value at = in[2].part(".xyz()", {});
    if (name != "SampleGrad")
        return callOf(name == "Sample" ? "tex2DArraybias" : "tex2DArraylod", {map, at, in[3]},
                      type);
    return callOf("tex2DArraygrad", {map, at, in[3].part(".xy()", {}), in[4].part(".xy()", {})},
                  type);
}

// Whether a reference to the argument does what copying it in and out would.
bool FunctionWriter::passesItself(const Expression& call, std::size_t argument) {
    const Expression& own = *call.operands[argument];
    const ir::Variable& parameter = *call.as<ir::Call>()->function->parameters[argument];
    if (parameter.type.is(ir::Object::TriangleStream)) return true;
    const ir::Variable* root = own.root();
    if (root == nullptr || root->isConst || !root->isAssigned ||
        root->storage >= ir::Variable::Storage::Static)
        return false;
    for (std::size_t i = 0; i < call.operands.size(); ++i) {
        if (i != argument &&
            (timesNamed(*call.operands[i], root) > 0 || facts_.of(*call.operands[i]).writes))
            return false;
    }
    if (hasFloat16() && own.type != parameter.type) return false;
    return variant_.typeName(own.type) == variant_.typeName(parameter.type) && lvalue(own);
}

Value FunctionWriter::call(const Expression& expression) {
    const ir::Function& function = *expression.as<ir::Call>()->function;
    const auto& list = expression.operands;
    const ir::Type& type = expression.type;
    if (function.isPrimitive) return primitive(expression);
    if (function.place.isMachinery()) {
        if (const std::optional<Value> texel = sample(expression)) return *texel;
        if (function.name == "cross" || function.name == "dst")
            return narrowed(callOf(function.name, operands(list), type));
    }
    if (const auto count = variant_.callsUrp() ? urpArguments(expression) : std::nullopt) {
        return callOf(kUrpMark + function.name, operands(std::span(list).first(*count)), type);
    }

    const std::string name = variant_.functionName(
        function, powers_ != nullptr ? powers_->inCall(expression) : nullptr, expression.place);
    const bool hasOutputs =
        std::any_of(function.parameters.begin(), function.parameters.end(),
                    [](const ir::Variable* parameter) { return parameter->isOut; });
    const bool argumentsWrite = std::any_of(list.begin(), list.end(), [&](const Expression* one) {
        const SideEffects effects = facts_.of(*one);
        return effects.writes || (effects.samples && variant_.survey.samplesInLoop);
    });
    // A debugger stops in the first function of the user's, with nothing called on the way.
    const bool mayStop = variant_.unit.isForDebugger && function_ != nullptr &&
                         function_->place.isEmbedded() && !function.place.isEmbedded();

    Values arguments = hasOutputs ? Values(list.size()) : operands(list);
    std::vector<std::size_t> copiedOut;
    for (std::size_t i = 0; i < list.size(); ++i) {
        const ir::Variable& parameter = *function.parameters[i];
        const ir::Variable* root = list[i]->root();
        if (!parameter.isOut) {
            if (hasOutputs) arguments[i] = value(*list[i]);
            // It goes by reference, and the function may change the static variable that it names.
            const bool mayChange = root != nullptr && root->isAssigned &&
                                   root->storage >= ir::Variable::Storage::Static &&
                                   facts_.of(function).writes;
            if (mayChange || mayStop || (hasOutputs && argumentsWrite))
                arguments[i] = snapshot(arguments[i]);
            if (!isFloating(parameter.type.scalar) &&
                variant_.compiled.module->overloads.contains(function.name) &&
                variant_.compiled.module->overloads.find(function.name)->second.size() > 1) {
                arguments[i] = onLanes(arguments[i]);
            }
            if (function.place.isMachinery() && !isFloating(parameter.type.scalar))
                arguments[i] = onLanes(arguments[i]);
        } else if (passesItself(expression, i)) {
            FunctionWriter::name(*root, true);
            arguments[i] = *lvalue(*list[i]);
        } else {
            // A method may be called on a temporary or a constant, which then keeps its value.
            const bool isKept = root == nullptr || root->isConst || !root->isAssigned;
            if (!isKept) pinIndices(*list[i], true);
            const Value initial =
                parameter.isIn ? convert(value(*list[i]), parameter.type) : Value();
            arguments[i] =
                temporary(parameter.name, parameter.type, parameter.isIn ? &initial : nullptr);
            if (!isKept) copiedOut.push_back(i);
        }
    }

    if (mayStop) add("PL_BEFORE_STAGE();");
    Value result = callOf(name, arguments, type);
    if (copiedOut.empty()) return result;
    if (type.is(ir::Type::Kind::Void)) {
        add(std::exchange(result, {}).text + ";");
    } else {
        result = temporary("result", type, &result, true);
    }
    for (const std::size_t i : copiedOut) store(*list[i], convert(arguments[i], list[i]->type));
    return result;
}

}  // namespace plumbline::translate
