// A draw whose shader is a .shader file, bound to the interpreter.
#pragma once

#include <map>
#include <memory>

#include "raster/pass_draw.h"
#include "raster/resampled_textures.h"

namespace plumbline {

struct BoundTextures {
    std::vector<interpreter::BoundTexture> bindings;
    /// Keeps those that the scene does not hold: copies of the frame, and resampled ones.
    std::vector<std::shared_ptr<const Texture>> kept;
};

/// All that the draws with one UniformsKey share.
class InterpretedMaterial {
public:
    /// The material's file must have such a pass. A pass's materials share one `resampler`. Throws
    /// InputError.
    InterpretedMaterial(const Draw& draw, const PassInputs& inputs,
                        const std::shared_ptr<TextureResampler>& resampler);

    const CpuProgram& program() const { return *program_; }
    const RenderState& state() const { return state_; }

private:
    friend class InterpretedDraw;

    struct Stage {
        std::vector<std::uint32_t> uniforms;
        /// Which of those each object gives, and from where in its ObjectBlock.
        std::vector<std::pair<std::size_t, std::uint32_t>> perObject;
        BoundTextures textures;
    };

    MaterialBinding binding() const;
    EngineValues engineValues() const;
    BoundTextures bindTextures(std::span<const interpreter::TextureUse> uses,
                               const EngineValues& engine, TextureResampler& resampler) const;

    Draw draw_;
    PassInputs inputs_;
    std::shared_ptr<const LoadedShader> file_;
    std::shared_ptr<const Environment> environment_;  ///< A trace points at its textures.
    std::shared_ptr<const TextureResampler> resampler_;
    PassVariant variant_;
    const CpuProgram* program_;
    RenderState state_;
    std::map<const interpreter::Program*, Stage> stages_;
};

class InterpretedDraw {
public:
    /// Points into `pass`.
    InterpretedDraw(std::shared_ptr<const InterpretedMaterial> material,
                    const ObjectUniforms& object, const PassUniforms& pass, Isa isa);

    const CpuProgram& program() const { return material_->program(); }
    const interpreter::BoundProgram& fragment() const { return *fragment_; }
    const LoadedShader& shader() const { return *material_->file_; }
    const PassVariant& variant() const { return material_->variant_; }

    /// What this draw would give other code of the same pass. Only while the pass is being drawn.
    std::vector<std::uint32_t> uniformsFor(std::span<const ir::UniformWord> words,
                                           const ObjectUniforms& object) const;
    BoundTextures texturesFor(std::span<const interpreter::TextureUse> uses) const;

    /// Writes CpuProgram::vertexFloats for each vertex.
    void shadeVertices(const Mesh& mesh, std::span<const std::uint32_t> vertices, float* out) const;
    /// Runs the geometry stage on triangles whose `corners` count in `vertices`. Each has room for
    /// CpuProgram::maxVertices at `out`, and `stripLengths` says of each of those how many its
    /// strip then has, or 0 if it was not emitted.
    void shadeTriangles(const float* vertices, std::span<const std::uint16_t> corners, float* out,
                        std::uint16_t* stripLengths) const;

private:
    std::shared_ptr<const InterpretedMaterial> material_;
    std::optional<interpreter::BoundProgram> vertex_;
    std::optional<interpreter::BoundProgram> geometry_;
    std::optional<interpreter::BoundProgram> fragment_;
};

}  // namespace plumbline
