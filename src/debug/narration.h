// A stage of a .shader file, lowered again with notes of its assignments, calls and loops (see
// ir/narrator.h). A listener gets the notes while the stage runs.
#pragma once

#include <memory>

#include "interpreter/walker.h"
#include "raster/inspection.h"
#include "raster/interpreted_draw.h"

namespace plumbline {

enum class ShaderStage { Vertex, Fragment };

/// Which of a draw's files are shown. The rest are Unity's: stand-ins, real includes, and the code
/// around a surface function.
class ShownFiles {
public:
    ShownFiles(const InterpretedDraw& draw, bool showsIncludes);

    bool operator()(const SourceName& file) const;

private:
    std::string shader_;
    std::vector<std::filesystem::path> unityFolders_;
    bool showsIncludes_;
};

struct Narration {
    /// Throws InputError past a limit.
    Narration(const CpuProgram& program, ShaderStage stage, ir::Narrator::Interest interest);

    bool shows(const Place& place) const;

    std::function<bool(const SourceName&)> showsFile;
    ir::Code code;
    std::vector<ir::Note> notes;
    bool takesDerivatives = false;
};

/// A narration with one draw's uniforms and textures. Points into the draw.
class NarratedDraw {
public:
    NarratedDraw(std::shared_ptr<const Narration> narration, const PassDraw& draw);
    NarratedDraw(const NarratedDraw&) = delete;
    NarratedDraw& operator=(const NarratedDraw&) = delete;

    const Narration& narration() const { return *narration_; }
    const std::vector<interpreter::TextureUse>& textureUses() const { return uses_; }
    const BoundTextures& textures() const { return textures_; }

    /// Shades the quad in `runner`, after which `replay` can run any of its lanes.
    void shadeQuad(const Quad& quad, QuadRunner& runner) const;
    static ShadedPixel replay(QuadRunner& runner, int lane, interpreter::WalkListener& listener);
    /// Runs the fragment without its neighbours, which is right unless `takesDerivatives`.
    void shadeAlone(const InspectedFragment& fragment, interpreter::WalkListener& listener) const;
    /// Returns its outputs.
    std::vector<float> shadeVertex(std::uint32_t vertex, interpreter::WalkListener& listener) const;

private:
    std::shared_ptr<const Narration> narration_;
    const PassDraw& draw_;
    std::vector<interpreter::TextureUse> uses_;
    BoundTextures textures_;  ///< Each one's property is its own index.
    interpreter::Walker walker_;
    FragmentProgram program_;
};

/// The quad that holds the fragment, with all four lanes.
Quad quadOf(const InspectedFragment& fragment);

}  // namespace plumbline
