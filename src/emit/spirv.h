// Scalar code to SPIR-V 1.3, for Vulkan 1.1.
#pragma once

#include <functional>

#include "emit/device_traits.h"
#include "ir/code.h"

namespace plumbline::emit {

using SpirvWords = std::vector<std::uint32_t>;

enum class Stage { Vertex, Geometry, Fragment, Compute };

/// The threads in a compute stage's workgroup.
inline constexpr std::uint32_t kGroupSize = 64;

/// An input or an output of a stage, of up to four scalars.
struct Port {
    enum class Role { Located, Position, VertexIndex, FrontFacing, Depth, SampleMask, ThreadIndex };

    Role role = Role::Located;
    std::uint32_t location = 0;
    ir::Kind kind = ir::Kind::Float;
    int size = 4;
    ir::Interpolation interpolation = ir::Interpolation::Perspective;
    bool isCentroid = false;
};

/// The number of an ir::Op::Input or Output. Only a geometry stage's inputs have corners.
constexpr std::uint32_t portScalar(std::size_t port, std::size_t scalar, std::size_t corner = 0) {
    return static_cast<std::uint32_t>(port << 4 | corner << 2 | scalar);
}
constexpr std::uint32_t portOf(std::uint32_t number) { return number >> 4; }

struct UniformLocation {
    static constexpr std::uint32_t kPushConstants = ~0U;

    std::uint32_t binding = 0;
    std::uint32_t word = 0;
};

/// How a stage meets the pipeline. What the code does not use is left out of the module.
struct StageInterface {
    Stage stage = Stage::Vertex;
    std::vector<Port> inputs = {};
    std::vector<Port> outputs = {};
    int maxVertices = 0;

    std::function<UniformLocation(const ir::UniformWord&)> locateUniform = {};
    /// A `sampler2D` is asked for as both.
    std::function<std::uint32_t(const ir::Variable&, bool asSampler)> bindingOf = {};
    /// Those that ir::Op::ShadowTap reads.
    std::uint32_t shadowMapBinding = 0;
    std::uint32_t shadowSamplerBinding = 0;
};

/// In exact mode nothing may be fused or reordered. Drivers fold x + 0 and x * 0 even so, and so
/// every float constant is hidden behind a uniform that is 0.
struct ExactMode {
    DeviceTraits device;
    UniformLocation zero;
};

SpirvWords emitSpirv(const ir::Code& code, const StageInterface& pipeline,
                     const std::optional<ExactMode>& exact);

}  // namespace plumbline::emit
