#include "shaderlab/stage_builder.h"

#include "compiler/compile.h"

namespace plumbline {

using ir::Op;

StageBuilder::StageBuilder(const CompiledPass& pass, const StageFunction& stage,
                           const ir::Module* device)
    : pass_(pass),
      links_(pass.links),
      isFragment_(&stage == &pass.links.fragment),
      builder_(stage.function->place),
      lowering_(builder_, compiler::prelude(), device) {
    if (pass.module->hasFloat16) lowering_.useFloat16();
}

StageBuilder::Arguments StageBuilder::blankArguments(const StageFunction& stage) {
    Arguments arguments;
    for (const ir::Variable* parameter : stage.function->parameters)
        arguments.push_back(lowering_.zeros(parameter->type));
    return arguments;
}

void StageBuilder::call(const StageFunction& stage, Arguments& arguments) {
    lowering_.initialize(*pass_.module);
    builder_.moveTo(stage.function->place);
    ir::Values result = lowering_.call(*stage.function, arguments);
    arguments.push_back(std::move(result));
}

// A single value is repeated in every component of the input.
void StageBuilder::give(const Signal& input, const ir::Values& values, ir::Scalar type,
                        Arguments& arguments) {
    for (int i = 0; i < input.type.size(); ++i) {
        const ir::Scalar wide = isHalf(input.type.scalar) ? ir::Scalar::Float : input.type.scalar;
        arguments[input.parameter][input.offset + i] =
            lowering_.narrowInput(lowering_.convert(values[i % values.size()], type, wide),
                                  input.type.scalar, input.place);
    }
}

void StageBuilder::receive(const std::vector<Link>& links, const SentVertex& vertex, int offset,
                           Arguments& arguments) {
    for (std::size_t link = 0; link < links.size(); ++link) {
        const Signal& input = links[link].to;
        for (int i = 0; i < input.type.size(); ++i) {
            const ir::Value value = vertex.varyings[link][i];
            arguments[input.parameter][offset + input.offset + i] =
                lowering_.narrowInput(links[link].kind() == ir::Kind::Word
                                          ? builder_.fromWord(value, kindOf(input.type.scalar))
                                          : value,
                                      input.type.scalar, input.place);
        }
    }
}

SentVertex StageBuilder::send(const std::vector<Link>& links, const Arguments& outputs,
                              bool withPosition) {
    SentVertex vertex;
    if (withPosition) vertex.position = asFloats(links_.clipPosition, outputs);
    for (const Link& link : links) {
        ir::Values& values = vertex.varyings.emplace_back();
        for (int i = 0; i < link.size(); ++i) {
            const ir::Value value = outputs[link.from.parameter][link.from.offset + i];
            values.push_back(link.kind() == ir::Kind::Word ? builder_.toWord(value) : value);
        }
    }
    return vertex;
}

ir::Values StageBuilder::asFloats(const Signal& output, const Arguments& outputs) {
    ir::Values values;
    for (int i = 0; i < output.type.size(); ++i) {
        const ir::Value value = builder_.asNumber(outputs[output.parameter][output.offset + i]);
        values.push_back(lowering_.convert(value, output.type.scalar, ir::Scalar::Float));
    }
    return values;
}

SentVertex StageBuilder::callVertex(const std::vector<ir::Values>& attributes, ir::Value vertexId) {
    Arguments arguments = blankArguments(links_.vertex);
    for (const auto& [input, value, attribute] : links_.vertexInputs) {
        if (value == SystemInput::Value::Attribute)
            give(input, attributes[attribute], ir::Scalar::Float, arguments);
        if (value == SystemInput::Value::VertexId)
            give(input, {vertexId}, ir::Scalar::Uint, arguments);
    }
    call(links_.vertex, arguments);
    return links_.geometry ? send(links_.toGeometry, arguments, false)
                           : send(links_.toFragment, arguments, true);
}

void StageBuilder::callGeometry(const std::array<SentVertex, 3>& corners,
                                const std::function<void(const SentVertex&)>& append,
                                const std::function<void()>& restartStrip) {
    Arguments arguments = blankArguments(*links_.geometry);
    const int each = static_cast<int>(arguments[0].size() / corners.size());
    for (int corner = 0; corner < 3; ++corner)
        receive(links_.toGeometry, corners[corner], corner * each, arguments);
    lowering_.onAppend = [&](const ir::Values& vertex) {
        append(send(links_.toFragment, {vertex}, true));
    };
    lowering_.onRestartStrip = restartStrip;
    call(*links_.geometry, arguments);
    lowering_.onAppend = nullptr;
}

ShadedFragment StageBuilder::callFragment(const SentVertex& interpolated, ir::Value isFront,
                                          ir::Value covered) {
    Arguments arguments = blankArguments(links_.fragment);
    receive(links_.toFragment, interpolated, 0, arguments);
    for (const auto& [input, value, attribute] : links_.fragmentInputs) {
        if (value == SystemInput::Value::Position)
            give(input, interpolated.position, ir::Scalar::Float, arguments);
        if (value == SystemInput::Value::IsFront)
            give(input, {isFront}, ir::Scalar::Bool, arguments);
        if (value == SystemInput::Value::Coverage)
            give(input, {covered}, ir::Scalar::Uint, arguments);
        if (value == SystemInput::Value::FacingSign) {
            give(input,
                 {builder_.emit(Op::Select, {isFront, builder_.number(1), builder_.number(-1)})},
                 ir::Scalar::Float, arguments);
        }
    }
    call(links_.fragment, arguments);

    ShadedFragment fragment;
    if (links_.depth) fragment.depth = asFloats(*links_.depth, arguments)[0];
    if (const std::optional<Signal>& mask = links_.coverage) {
        fragment.coverage = builder_.emit(
            Op::BitAnd,
            {builder_.toWord(arguments[mask->parameter][mask->offset]), builder_.word(0xff)});
    }
    if (pass_.isShadowPass) return fragment;
    fragment.color = asFloats(*links_.color, arguments);
    while (fragment.color.size() < 4)
        fragment.color.push_back(builder_.number(fragment.color.size() == 3 ? 1 : 0));
    return fragment;
}

ir::Code StageBuilder::finish() && {
    ir::Code code = std::move(builder_).finish();
    for (ir::Value value = 0; value < code.size() && !isFragment_; ++value) {
        const Op op = code[value].op;
        if (op == Op::Discard) failAt(code.placeOf(value), "only a fragment stage can discard");
        if (op == Op::Ddx || op == Op::Ddy || op == Op::Sample) {
            failAt(code.placeOf(value),
                   "only a fragment stage has derivatives; here, sample with tex2Dlod or "
                   "SAMPLE_TEXTURE2D_LOD");
        }
    }
    return code;
}

}  // namespace plumbline
