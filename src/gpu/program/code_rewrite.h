// The few changes that a shader's own HLSL needs before it is compiled.
#pragma once

#include <string>

#include "gpu/program/declarations.h"

namespace plumbline::gpu {

struct RewriteOptions {
    bool exact = false;
    std::string streamType;  ///< What TriangleStream<T> becomes.
};

/// The tokens of anything but a uniform.
///
/// In both modes loops are capped, and a stream's methods become function calls.
///
/// In exact mode textures and samplers become the library's structs and their methods its
/// functions. Float literals are hidden, since the compiler would fold them in double precision.
Tokens rewriteDeclaration(const Declaration& declaration, const Declarations& all,
                          const RewriteOptions& options);

}  // namespace plumbline::gpu
