#pragma once

/// The values of the "language" shader's _Case.
enum LanguageCase {
    kMinMax,
    kRounding,
    kTranscendentals,
    kComparisons,
    kBranches,
    kLoops,
    kDerivatives,
    kDivergentDerivatives,
    kSampleInLoop,
    kDiscard,
    kSampleAtInput,
    kReturnFromBranch,
};
