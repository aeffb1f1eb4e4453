#pragma once

namespace plumbline::emit {

/// What the code that is made for a device may count on.
struct DeviceTraits {
    bool hasGeometryShaders = false;
    /// Its / and sqrt are the processor's IEEE instructions, which Vulkan has no way to promise.
    bool roundsDivision = false;
    /// For tests: exact mode adds an error to the device's / and sqrt before it corrects them.
    bool perturbsEstimates = false;

    // The execution modes of SPV_KHR_float_controls that it takes.
    bool roundsToNearestEven = false;
    bool preservesSpecialValues = false;
    bool flushesDenormals = false;
};

}  // namespace plumbline::emit
