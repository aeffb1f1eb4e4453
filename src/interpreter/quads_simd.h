// Derivatives and samples on lanes, where a pixel's neighbours are in the same vector.
#pragma once

#include "interpreter/operands.h"
#include "plumbline/shader/sampling.h"

namespace plumbline::hlsl::inline PL_LANES::handlers {

/// Zero in each quad that is not wholly among `running`.
template <bool kAcross>
PL_INLINE Float differenceInQuads(const Float& value, const Float& running) {
    const Bool absent = !bits::isSet(running);
    return PL_EACH(lanes::inWholeQuads(
        kAcross ? lanes::rightMinusLeft(value.v[i]) : lanes::bottomMinusTop(value.v[i]),
        absent.v[i]));
}

template <bool kAcross>
PL_INLINE Float derivative(const Context& context) {
    return differenceInQuads<kAcross>(context.operand(0), context.operand(1));
}

PL_INLINE Float lodInQuads(const TexelLayout& layout, const float2& uv, const Float& running) {
    const Bool absent = !bits::isSet(running);
    return lanes::levelInQuads(layout, uv, any(absent) ? &absent : nullptr);
}

PL_INLINE Float implicitLod(const Context& context, const TextureRead& read,
                            const TexelLayout& layout, const float2& uv) {
    const Float running = context.operand(0);
    if (read.memory == kNoRegister) return lodInQuads(layout, uv, running);
    const Float& remembers = context.get(read.memory);
    const Float& remembered = context.get(read.memory + 1);
    if (read.isInLoop) {
        const Float asking = bits::onlySecond(remembers, running);
        if (!any(bits::isSet(asking))) return remembered;
        return bits::chosen(remembers, remembered, lodInQuads(layout, uv, asking));
    }
    const Float lod = lodInQuads(layout, uv, running);
    context.set(read.memory + 1, bits::chosen(running, lod, remembered));
    context.set(read.memory, bits::either(running, remembers));
    return lod;
}

PL_INLINE Float lodOf(const Context& context, const TextureRead& read, const TexelLayout& layout,
                      const float2& uv) {
    const auto operand = [&](int i) __attribute__((always_inline)) {
        return context.read(read.operands[i]);
    };
    if (read.op == ir::Op::Sample) return implicitLod(context, read, layout, uv) + operand(4);
    if (read.op == ir::Op::SampleLevel) return operand(4);
    return levelOfDetail(layout, {operand(4), operand(5)}, {operand(7), operand(8)});
}

/// Filters only the channels that the shader reads, each straight into its register.
PL_INLINE void filterToResults(const Context& context, const TextureRead& read,
                               const TexelLayout& layout, const float2& uv, const Float* lod,
                               const Float* layer) {
    if (layout.format <= TexelFormat::Grey16Footprint) {
        const Float grey = lanes::filterGrey(layout, uv, lod, layer);
        return context.setResults(read, {float3(grey), 1.0f});
    }
    const lanes::Texels& texels = lanes::fetchTexels(layout, uv, lod, layer);
    for (int channel = 0; channel < 4; ++channel) {
        if (const std::uint32_t result = read.results[channel]; result != kNoRegister)
            new (context.place(result)) Float(lanes::filterChannel(texels, channel));
    }
}

PL_INLINE void sample(const Context& context, const TextureRead& read, const float2& uv,
                      const Float* layer) {
    const TexelLayout& layout = *context.machine.stage->textures[read.use].binding.layout;
    // Marches ask for the top level, which needs no look-up.
    const bool asksForTop = read.op == ir::Op::SampleLevel &&
                            read.operands[4].source == Source::Uniform &&
                            context.uniform(read.operands[4].index) == 0;
    if (layout.levels == 1 || asksForTop)
        return filterToResults(context, read, layout, uv, nullptr, layer);
    const Float lod = lodOf(context, read, layout, uv);
    filterToResults(context, read, layout, uv, &lod, layer);
}

// No probe watches lanes.
PL_INLINE void noteDiscard(const Context&, const Float&) {}
PL_INLINE void noteIteration(const Context&, std::uint32_t) {}
PL_INLINE void noteLoopEnd(const Context&, std::uint32_t) {}
PL_INLINE void noteCutOff() {}

}  // namespace plumbline::hlsl::inline PL_LANES::handlers
