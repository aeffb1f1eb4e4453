// The function that a shader names for a stage, seen from outside: how to call it, and what goes in
// and comes out under each semantic.
#pragma once

#include <string>
#include <vector>

#include "gpu/program/declarations.h"

namespace plumbline::gpu {

/// One scalar or vector that crosses a stage's boundary. Structs, arrays and matrices have several.
struct Signal {
    std::string semantic;  ///< In upper case and with its index, such as "SV_POSITION0".
    NumericType type;
    std::string path;           ///< An expression for it, among the caller's `locals`.
    std::string interpolation;  ///< "", "nointerpolation" or "noperspective".
    Place place;

    /// The semantic as people write it, in quotes.
    std::string described() const;
};

struct StageFunction {
    Token name;
    std::string locals;  ///< Declarations of the arguments.
    std::string call;    ///< A statement, which may declare a result.
    /// A geometry function's paths index its corners with `plCorner`.
    std::vector<Signal> inputs;
    /// A geometry function's paths start from `plEmitted`, a vertex that it appends to `plStream`.
    std::vector<Signal> outputs;

    std::string emittedType;  ///< Geometry only.
    int maxVertices = 3;
};

// These throw InputError if there is no such function, or if its signature is not supported.
StageFunction readVertexFunction(const Declarations& declarations, const Token& name);
StageFunction readGeometryFunction(const Declarations& declarations, const Token& name);
StageFunction readFragmentFunction(const Declarations& declarations, const Token& name);

}  // namespace plumbline::gpu
