// What a program reads besides its mesh: uniforms, textures, samplers and our own buffers.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "gpu/program/declarations.h"
#include "plumbline/base/types.h"

namespace plumbline::gpu {

/// The descriptor bindings that are the same in every program. A shader's own follow them.
enum class Binding : std::uint32_t {
    Constants,  ///< The uniforms of the pass and the material.
    Object,     ///< An ObjectBlock.
    Mesh,
    Indices,
    Records,    ///< The vertices that the pre-pass stores.
    Triangles,  ///< What exact set-up makes of them.
    Texels,     ///< Every texture, in exact mode.
    ShadowMap,
    ShadowSampler,
    FirstFree,
};

struct ObjectBlock {
    Mat4 objectToWorld;
    Mat4 worldToObject;
    Vec4 transformParameters;
};

/// The push constants. `machinery.hlsl` says what each means.
struct BatchBlock {
    std::uint32_t firstTriangle = 0;
    std::uint32_t triangleCount = 0;
    std::uint32_t recordsPerTriangle = 0;
    std::uint32_t varyingCount = 0;
    std::int32_t tileX = 0;
    std::int32_t tileY = 0;
    std::int32_t frameWidth = 0;
    std::int32_t frameHeight = 0;
    std::int32_t keptFacing = 0;
    std::int32_t mirrored = 0;
    std::int32_t biasesDepth = 0;
};

struct Uniform {
    /// Exact mode describes each texture and sampler to the shader in uniforms of its own.
    enum class Role { Value, TextureShape, TextureStorage, SamplerState };

    Token name;  ///< As the shader declares it, or its texture or sampler.
    Role role = Role::Value;
    NumericType type;
    std::size_t row = 0;  ///< Where it starts in Binding::Constants, in float4s.

    /// As a member of the cbuffer.
    std::string declaration() const;
};

/// A texture or sampler that the shader declares, in native mode.
struct Resource {
    enum class Kind { Texture, TextureArray, Sampler };

    Token name;
    Kind kind = Kind::Texture;
    std::uint32_t binding = 0;
};

/// Collected over all the stages of a program, so that they agree.
class ProgramInputs {
public:
    explicit ProgramInputs(bool exact) : exact_(exact) {}

    /// Gives a global variable that is not static its place, and returns the HLSL that replaces
    /// it, beside any members of the cbuffer. Throws InputError for a kind that is not supported.
    const std::string& declare(const Variable& variable);

    /// The cbuffers that begin a stage's text.
    static std::string blocks(const std::string& constants);

    const std::vector<Uniform>& uniforms() const { return uniforms_; }
    const std::vector<Resource>& resources() const { return resources_; }
    /// Those below FirstFree that are in use.
    const std::vector<Binding>& fixedBindings() const { return fixedBindings_; }
    std::size_t constantRows() const { return rows_; }

private:
    std::string declareNew(const Variable& variable);
    void addUniform(const Token& name, Uniform::Role role, const NumericType& type);
    std::string declareNative(const Variable& variable);
    std::string declareExact(const Variable& variable);

    bool exact_;
    std::map<std::string, std::string> declared_;
    std::vector<Uniform> uniforms_;
    std::vector<Resource> resources_;
    std::vector<Binding> fixedBindings_ = {Binding::Constants, Binding::Object};
    std::size_t rows_ = 1;  // Row 0 is plZero.
    int textureSlots_ = 0;
};

}  // namespace plumbline::gpu
