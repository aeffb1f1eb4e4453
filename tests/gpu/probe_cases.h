#pragma once

namespace plumbline {

/// The values of _Case in probe_shader.cpp and probe.shader.
enum ProbeCase {
    kArithmetic,
    kSelection,
    kRounding,
    kExponentials,
    kTrigonometry,
    kBlends,
    kGeometry,
    kConstants,
    kSampleAtInput,
    kDivergentDerivatives,
    kSamplesInLoops,
    kDiscardAndDepth,
    kAngles,
    kHyperbolics,
    kParts,
    kOptics,
    kBits,
};

}  // namespace plumbline
