// A pass's stages, joined by semantic to each other, to the mesh and to the frame.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/preprocessor.h"
#include "gpu/program/stage_function.h"

namespace plumbline::gpu {

enum class MeshAttribute { Position, Normal, Tangent, Uv0, Uv1, Uv2, Uv3 };

/// An output of one stage and the input of the next that reads it.
struct Link {
    Signal from;
    Signal to;
};

struct StageLinks {
    StageFunction vertex;
    std::optional<StageFunction> geometry;
    StageFunction fragment;

    /// What the vertex function reads of the mesh.
    std::vector<MeshAttribute> attributes;
    /// Fills the vertex function's inputs from `plAttribute0`, `plAttribute1`... and `plVertexId`.
    std::string readAttributes;

    std::vector<Link> toGeometry;
    std::vector<Link> toFragment;
    std::string clipPosition;  ///< The path of the last stage's SV_Position.

    /// Fills the fragment function's system values from `plPosition` and `plIsFront`.
    std::string readSystemValues;
    std::string color;  ///< A float4 expression, or "".
    std::string depth;  ///< The path of SV_Depth, or "".
};

/// Throws InputError for a semantic that is missing or not supported. `pass` places the error for a
/// missing pragma.
StageLinks linkStages(const Declarations& declarations, const EntryPoints& entries,
                      const Place& pass);

/// What a link carries, as floats: the components that are read, with integers keeping their bits.
std::string sentValue(const Link& link);
std::string carriedType(const Link& link);
/// A statement that gives the link's input the floats in `carried`, which may have more.
std::string receive(const Link& link, const std::string& carried);
/// A float4 from an expression with that many components, filled up from (0, 0, 0, 1).
std::string widened(const std::string& value, int components);

}  // namespace plumbline::gpu
