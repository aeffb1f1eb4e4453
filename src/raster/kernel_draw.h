// A draw whose shader is C++, bound to its builds.
#pragma once

#include "raster/bound_values.h"
#include "raster/pass_draw.h"

namespace plumbline {

/// Binds the draws of one pass.
class KernelBinder {
public:
    explicit KernelBinder(const PassInputs& inputs) : inputs_(inputs) {}

    /// Completes `prepared`, whose draw, shader and state are set. False if it has no part in the
    /// pass. Throws InputError.
    bool bind(PassDraw& prepared);

private:
    /// Of a shader with passes, what the draws of one material have in common.
    struct Shared {
        const RegisteredShader* pass = nullptr;
        RenderState state;
        std::shared_ptr<const BoundValues> values;
    };

    const PassInputs& inputs_;
    std::map<UniformsKey, Shared> shared_;
    TextureResampler resampled_;
};

}  // namespace plumbline
