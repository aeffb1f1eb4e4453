// The boundary between the library and one build of a shader with passes. PLUMBLINE_PASSES fills it
// in.
#pragma once

#include <cstdint>
#include <initializer_list>

#include "plumbline/shader/kernel.h"

namespace plumbline {

/// What ShaderLab says of a pass, outside its code.
struct PassAbout {
    const char* name;
    /// Its tag. "ShadowCaster" draws into the shadow map, and "ForwardAdd" once for each light.
    const char* lightMode = "";
    /// ShaderLab's commands, such as "Blend One One ZWrite [_ZWrite]".
    const char* state = "";
    bool isBuiltInPipeline = false;  ///< If not, it is lit as URP lights it.
    /// For a GrabPass, which has no stages, the texture that gets the frame so far.
    const char* grabs = nullptr;
    /// For a pass that could not be translated, which has no stages either, why it cannot be drawn.
    const char* refusal = nullptr;
};

using Names = std::initializer_list<const char*>;

/// A value that a shader asks for by name, once for each draw.
struct UniformDeclaration {
    enum class Kind { Numbers, Texture, Sampler, Keyword, Pass };
    enum class Scalar { Float, Int, Uint, Bool };

    Kind kind;
    const char* name;
    /// The textures that a sampler is used on, or the keywords that win over this one.
    Names others = {};
    PropertyType textureType = PropertyType::Texture2D;
    Scalar scalar = Scalar::Float;
    int rows = 1;
    int columns = 1;
    int length = 0;  ///< Of an array.
};

/// A texture under a sampler's settings, where those are not its own.
struct ResampledTexture {
    const Texture* original;
    PropertyBinding copy;
};

struct UniformBinding {
    /// Each scalar, row by row. A keyword or a pass has one, and a sampler those of plSamplingOf.
    const std::uint32_t* words = nullptr;
    PropertyBinding texture = {};
    int property = kNoProperty;
    bool isShadowMap = false;
    const ResampledTexture* resampled = nullptr;
    int resampledCount = 0;
};

/// Adds to the description that is being collected, and returns a stand-in value.
const UniformBinding& declareUniform(const UniformDeclaration& declaration);
/// Gives the property declared last its attributes. `keywords` has one, or "", for each value.
void declareAttributes(Names keywords, bool isToggle, bool isGamma);

/// Where a pass's varyings lie. The groups start at multiples of four.
struct VaryingLayout {
    int firstLinear = 0;
    int firstFlat = 0;
    int end = 0;
};

/// Writes a triangle's vertices at `out`, and for each how many its strip then has.
using StripStage = void(const DrawInputs& draw, const float* const in[3], float* out,
                        std::uint16_t* stripLengths);

struct PassKernel : Kernel {
    const PassAbout* about = nullptr;

    // Only the builds on plain floats have the rest.
    VaryingLayout (*layOut)() = nullptr;
    bool (*isRefused)() = nullptr;  ///< For the keywords of the draw that is current.
    StripStage* strips = nullptr;   ///< Null without a geometry stage.
    int maxVertexCount = 0;
};

struct ShaderPasses {
    const PassKernel* passes;
    int count;
    int queue;
    /// Keywords that it was written for, and, after a "!", those that it was written without.
    const char* fixedKeywords;
};

/// As registerKernel.
bool registerPasses(int interfaceVersion, const ShaderPasses* shader) noexcept;
/// The same for the one pass that a debugger steps through, which no material can name.
bool offerToDebugger(int interfaceVersion, const PassKernel* pass) noexcept;

}  // namespace plumbline
