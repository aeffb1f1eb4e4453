#include "translate/stage_writer.h"

#include <algorithm>

#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

using ir::Type;

Value named(const std::string& name, const Type& type) {
    return {name, type, Value::Binding::Postfix, false, true, true};
}

Type floats(int count) { return Type::rowOf(ir::Scalar::Float, count); }

/// All that a stage sends on, in one C++ value.
struct Carrier {
    Type type;
    /// For each parameter and then the result, the scalar at which it starts in that.
    std::vector<int> offsets;
    bool isResult = false;

    explicit Carrier(const Type& vertex) : type(vertex), offsets{0} {}

    explicit Carrier(const ir::Function& function) {
        ir::Aggregate outputs = {function.name + "Outputs"};
        int size = 0;
        for (const ir::Variable* parameter : function.parameters) {
            offsets.push_back(size);
            if (!parameter->isOut) continue;
            outputs.fields.push_back({parameter->name, parameter->type, parameter->place});
            size += parameter->type.size();
        }
        offsets.push_back(size);
        isResult = outputs.fields.empty();
        if (!function.result.is(Type::Kind::Void))
            outputs.fields.push_back({"result", function.result, function.place});
        type = isResult ? function.result : Type::structOf(outputs, function.place);
    }

    int offsetOf(const Signal& output) const { return offsets[output.parameter] + output.offset; }
};

class StageWriter {
public:
    StageWriter(VariantWriter& variant, const std::string& name, const StageFunction& stage,
                const KnownPowers& powers)
        : variant_(variant),
          function_(*stage.function),
          item_(variant.pass.stages.add(name).first),
          callee_(variant.functionName(function_, powers.text().empty() ? nullptr : &powers,
                                       function_.place)),
          writer_(variant, variant.pass.name + " " + name) {
        item_.name = name;
        writer_.avoid(callee_);
        for (const ir::Variable* parameter : function_.parameters) {
            if (parameter->type.is(Type::Kind::Struct)) writer_.avoid(parameter->type.parts->name);
        }
    }

    void writeVertex(const Carrier& sent) {
        const StageLinks& links = variant_.compiled.links;
        begin(variant_.typeName(sent.type), {{"const MeshVertex&", "mesh"}});
        declareArguments();
        for (const auto& [input, kind, attribute] : links.vertexInputs) {
            if (kind == SystemInput::Value::InstanceId) continue;
            item_.parameters[0].isRead = true;
            if (kind == SystemInput::Value::VertexId) {
                give(input, named("mesh.id", Type::scalarOf(ir::Scalar::Uint)));
            } else {
                give(input, attributeOf(links.attributes[attribute], input.type.size()));
            }
        }
        if (sent.isResult) return end(call());

        Values outputs = callForOutputs();
        for (std::size_t i = function_.parameters.size(); i-- > 0;) {
            if (!function_.parameters[i]->isOut)
                outputs.erase(outputs.begin() + static_cast<std::ptrdiff_t>(i));
        }
        std::deque<Value> parts(outputs.begin(), outputs.end());
        end(writer_.gather(parts, sent.type));
    }

    void writeGeometry(const Carrier& corner) {
        const std::vector<Link>& links = variant_.compiled.links.toGeometry;
        const ir::Variable& input = *function_.parameters[0];
        const Value corners = named("corners", Type::arrayOf(corner.type, 3, input.place));
        begin("void", {{"const " + variant_.typeName(corners.type) + "&", "corners", true},
                       {variant_.parameterType(*function_.parameters[1]), "stream", true}});
        const bool isSame = input.type == corners.type && !input.isOut;
        arguments_ = {isSame ? corners : writer_.temporary(input.name, input.type), {"stream"}};
        item_.parameters[0].isRead = isSame || !links.empty();
        for (int i = 0; i < 3 && !isSame; ++i) {
            for (Link link : links) {
                link.to.offset += i * input.type.element().size();
                give(link.to, partAt(corners, i * corner.type.size() + corner.offsetOf(link.from),
                                     link.from));
            }
        }
        writer_.add(callOf(callee_, arguments_, {}).text + ";");
        end({});
    }

    void writeFragment(const Carrier& sent) {
        const StageLinks& links = variant_.compiled.links;
        const Value input = named("sent", sent.type);
        begin("float4",
              {{"const " + variant_.typeName(sent.type) + "&", "sent"}, {"Float&", "depth"}});
        const std::optional<std::size_t> whole = takesAllOf(sent);
        declareArguments(whole, input);
        item_.parameters[0].isRead |= whole || !links.toFragment.empty();
        for (const Link& link : links.toFragment) {
            if (link.to.parameter != whole)
                give(link.to, partAt(input, sent.offsetOf(link.from), link.from));
        }
        const Value isFront = {"isFrontFace()", Type::scalarOf(ir::Scalar::Bool)};
        for (const auto& [to, kind, attribute] : links.fragmentInputs) {
            if (to.parameter == whole) continue;
            if (kind == SystemInput::Value::Coverage) {
                give(to, callOf("svCoverage.covered", {}, Type::scalarOf(ir::Scalar::Int)));
                continue;
            }
            item_.parameters[0].isRead |= kind == SystemInput::Value::Position;
            give(to, kind == SystemInput::Value::Position
                         ? partAt(input, sent.offsetOf(links.clipPosition), links.clipPosition)
                     : kind == SystemInput::Value::IsFront
                         ? isFront
                         : callOf("select", {isFront, floatOf(1), floatOf(-1)}, floats(1)));
        }
        returnFragment();
    }

    /// The members of `v`, as PL_VARYINGS lists them.
    std::vector<std::string> varyings(const Carrier& sent) {
        const StageLinks& links = variant_.compiled.links;
        const Value whole = named("v", sent.type);
        const auto placed = [](bool isCentroid, const std::string& text) {
            return isCentroid ? "centroid(" + text + ")" : text;
        };
        std::vector<std::string> list = {
            placed(links.clipPosition.isCentroid,
                   partAt(whole, sent.offsetOf(links.clipPosition), links.clipPosition).text)};
        for (const Link& link : links.toFragment) {
            const Value output = partAt(whole, sent.offsetOf(link.from), link.from);
            const bool isAll = link.size() == output.type.size();
            for (int i = 0; i < (isAll ? 1 : link.size()); ++i) {
                const std::string text =
                    placed(link.isCentroid(), isAll ? output.text : componentOf(output, i).text);
                list.push_back(link.to.interpolation == ir::Interpolation::Flat
                                   ? "flat(" + text + ")"
                               : link.to.interpolation == ir::Interpolation::Linear
                                   ? "noperspective(" + text + ")"
                                   : text);
            }
        }
        return list;
    }

    std::string signature() const {
        std::string text = item_.name + " " + result_;
        for (const FunctionItem::Parameter& parameter : parameters_) text += parameter.type;
        return text;
    }

private:
    void begin(const std::string& result, const std::vector<FunctionItem::Parameter>& parameters) {
        item_.result = result_ = result;
        parameters_ = parameters;
        if (item_.parameters.empty()) item_.parameters = parameters;
        for (const FunctionItem::Parameter& parameter : parameters) writer_.avoid(parameter.name);
        // A function of the author's may have the name of one of these parameters.
        const auto isHidden = [&](const FunctionItem::Parameter& one) {
            return one.name == callee_;
        };
        if (std::any_of(parameters.begin(), parameters.end(), isHidden))
            callee_ = "this->" + callee_;
    }

    void end(const Value& result) {
        if (!result.text.empty()) writer_.add("return " + result.text + ";", Line::Kind::Return);
        item_.body.add(writer_.finish(), variant_.variant);
    }

    void declareArguments(std::optional<std::size_t> given = {}, const Value& as = {}) {
        for (const ir::Variable* parameter : function_.parameters) {
            arguments_.push_back(arguments_.size() == given
                                     ? as
                                     : writer_.temporary(parameter->name, parameter->type));
        }
    }

    Value call() {
        if (variant_.unit.isForDebugger && !function_.place.isEmbedded())
            writer_.add("PL_BEFORE_STAGE();");
        return callOf(callee_, arguments_, function_.result);
    }

    /// Each argument as the call leaves it, and then any result.
    Values callForOutputs() {
        const Value result = call();
        Values outputs = arguments_;
        if (result.type.is(Type::Kind::Void)) {
            writer_.add(result.text + ";");
        } else {
            outputs.push_back(writer_.temporary("output", result.type, &result, true));
        }
        return outputs;
    }

    /// The part of `whole` that starts at that scalar and is the signal.
    Value partAt(const Value& whole, int offset, const Signal& signal) {
        if (whole.type.isNumeric() && whole.type.size() == signal.type.size()) return whole;
        for (const Value& part : writer_.partsOf(whole)) {
            if (offset < part.type.size()) return partAt(part, offset, signal);
            offset -= part.type.size();
        }
        return whole;
    }

    void give(const Signal& input, Value value) {
        // A half has been interpolated as a float.
        if (isHalf(value.type.scalar)) value.type.scalar = ir::Scalar::Float;
        const Value target = partAt(arguments_[input.parameter], input.offset, input);
        writer_.add(target.text + " = " + writer_.convert(value, target.type).text + ";");
    }

    /// Filled up from (0, 0, 0, 1).
    Value attributeOf(MeshAttribute attribute, int size) {
        constexpr std::pair<const char*, int> kMembers[] = {
            {"positionOS", 4}, {"normalOS", 3}, {"tangentOS", 4}, {"color", 4},
            {"uv0", 2},        {"uv1", 2},      {"uv2", 2},       {"uv3", 2}};
        const auto [member, own] = kMembers[static_cast<int>(attribute)];
        return padded(named(std::string("mesh.") + member, floats(own)), size);
    }

    Value padded(const Value& value, int size) {
        if (value.type.size() >= size) return value;
        std::deque<Value> parts = {value};
        for (int i = value.type.size(); i < size; ++i) parts.push_back(floatOf(i == 3 ? 1 : 0));
        return writer_.gather(parts, floats(size));
    }

    /// The parameter that is just what the stage before sent, if there is one.
    std::optional<std::size_t> takesAllOf(const Carrier& sent) const {
        if (variant_.compiled.module->hasFloat16) return {};
        const StageLinks& links = variant_.compiled.links;
        for (std::size_t i = 0; i < function_.parameters.size(); ++i) {
            bool isSame =
                function_.parameters[i]->type == sent.type && !function_.parameters[i]->isOut;
            for (const Link& link : links.toFragment) {
                isSame &= link.to.parameter != i || link.to.offset == sent.offsetOf(link.from);
            }
            for (const auto& [to, kind, attribute] : links.fragmentInputs) {
                isSame &= to.parameter != i || (kind == SystemInput::Value::Position &&
                                                to.offset == sent.offsetOf(links.clipPosition));
            }
            if (isSame) return i;
        }
        return {};
    }

    void returnFragment() {
        const StageLinks& links = variant_.compiled.links;
        const bool hasColor = !variant_.compiled.isShadowPass && links.color;
        const bool hasMore = links.depth || links.coverage;
        if (!hasColor && !hasMore) {
            writer_.add(call().text + ";");
            return end({"{}"});
        }
        const bool isResult = hasColor && !hasMore && function_.result.isNumeric();
        Values outputs = isResult ? arguments_ : callForOutputs();
        if (isResult) outputs.push_back(call());
        const auto output = [&](const Signal& signal) {
            return writer_.convert(partAt(outputs[signal.parameter], signal.offset, signal),
                                   floats(signal.type.size()));
        };
        if (links.depth) {
            item_.parameters[1].isRead = true;
            writer_.add("depth = " + componentOf(output(*links.depth), 0).text + ";");
        }
        if (const std::optional<Signal>& mask = links.coverage) {
            const Value samples = partAt(outputs[mask->parameter], mask->offset, *mask);
            writer_.add("svCoverage.keep(" +
                        writer_.convert(samples, Type::scalarOf(ir::Scalar::Int)).text + ");");
        }
        end(hasColor ? padded(output(*links.color), 4) : Value{"{}"});
    }

    VariantWriter& variant_;
    const ir::Function& function_;
    FunctionItem& item_;
    std::string callee_;
    FunctionWriter writer_;
    std::string result_;
    std::vector<FunctionItem::Parameter> parameters_;
    Values arguments_;
};

}  // namespace

void writeStages(VariantWriter& variant) {
    const StageLinks& links = variant.compiled.links;
    PassItem& pass = variant.pass;

    Carrier sent(*links.vertex.function);
    StageWriter vertex(variant, "vertexStage", links.vertex, variant.survey.vertex);
    vertex.writeVertex(sent);
    std::string signatures = vertex.signature();
    if (links.geometry) {
        StageWriter geometry(variant, "geometryStage", *links.geometry, variant.survey.geometry);
        geometry.writeGeometry(sent);
        sent = Carrier(links.geometry->function->parameters[1]->type.parts->element);
        pass.maxVertexCount = links.geometry->maxVertices;
        signatures += geometry.signature() + std::to_string(pass.maxVertexCount);
    }
    StageWriter fragment(variant, "fragmentStage", links.fragment, variant.survey.fragment);
    fragment.writeFragment(sent);

    const std::vector<std::string> varyings = fragment.varyings(sent);
    signatures += fragment.signature() + varyings[0];
    if (!pass.signatures.empty() && pass.signatures != signatures) {
        refuseAt(
            pass.source->place,
            "keywords change this pass's stages, or the types that pass between them, which one "
            "plug-in cannot follow; choose among those keywords with --keywords");
    }
    pass.signatures = signatures;
    for (const std::string& varying : varyings) {
        if (std::find(pass.varyings.begin(), pass.varyings.end(), varying) == pass.varyings.end())
            pass.varyings.push_back(varying);
    }
    pass.usesCoverage |= links.usesCoverage();
    pass.variants.set(variant.variant);
    pass.discards[variant.variant] = variant.survey.discards;
    pass.writesDepth[variant.variant] = links.depth.has_value();
}

}  // namespace plumbline::translate
