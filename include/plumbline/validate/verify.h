// Judges a GPU's picture of a scene against the CPU's, and says why each differing pixel differs.
// docs/gpu-validation.md describes what a pass proves.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/gpu/renderer.h"
#include "plumbline/raster/render.h"
#include "plumbline/validate/conventions.h"

namespace plumbline {

enum class PixelCause : std::uint8_t {
    None,             ///< The pixel is identical.
    Rounding,         ///< Of arithmetic, of snapped vertices or of the output.
    Edge,             ///< Another triangle, or none, won the pixel or a texel of its shadow.
    Lod,              ///< A level of detail was approximated.
    FilterPrecision,  ///< A texture filter rounded its weights or its result.
    MarchStep,        ///< One of the above made a loop take another number of iterations.
    Undefined,        ///< The pixel depends on an operation that GPUs do not define.
    Unexplained,
};

inline constexpr std::array kPixelCauses = {PixelCause::Rounding,   PixelCause::Edge,
                                            PixelCause::Lod,        PixelCause::FilterPrecision,
                                            PixelCause::MarchStep,  PixelCause::Undefined,
                                            PixelCause::Unexplained};

/// For scripts, such as "filter_precision".
std::string_view causeName(PixelCause cause);

/// How a GPU filters 8-bit textures. Knowing it narrows the ranges that pixels are allowed.
enum class SamplerKind {
    Unknown,   ///< In any way that the specifications allow.
    Precise,   ///< With results far finer than the texels.
    EightBit,  ///< In 8-bit fixed point, as lavapipe does.
};

/// Fraction bits in a GPU's fixed-function arithmetic. The defaults are for an unknown GPU.
struct GpuPrecision {
    int subPixelBits = 8;
    int subTexelBits = 8;
    int mipmapBits = 4;
    SamplerKind sampler = SamplerKind::Unknown;
    bool preciseSine = false;  ///< Right to its last bits, so that a hash of it can be checked.
    /// It takes a sample's depth from the other side of the pixel's centre in x, as SwiftShader
    /// does.
    bool mirrorsSampleDepths = false;
};

/// The bits that the device reports, and what it shows on small test cards with the
/// texture settings and the MSAA of `scene`.
GpuPrecision measurePrecision(gpu::Renderer& device, const Scene& scene);

/// What a GPU drew. Either image may be empty, and is then not checked.
struct Capture {
    /// 8 or 16 bits are encoded as in Plumbline's colour PNG. Floats are as the shader returned
    /// them. An alpha that is missing, or opaque all over an 8- or 16-bit image, is not checked.
    Image color = {};
    /// Floats with reversed Z, or either of Plumbline's depth PNGs.
    Image depth = {};
    GpuPrecision precision = {};
};

struct VerifyOptions {
    RenderOptions render = {};
    /// Lets `Verification::unbounded` pixels pass, though they were not checked.
    bool allowUnbounded = false;
    /// If it is not empty, only the pixels that are not black in it are judged.
    Image mask = {};
    /// Leaves out the pixels where the CPU draws only the background or the sky, or with MSAA
    /// leaves a sample to those.
    bool masksBackground = false;
    /// A capture that fails is tried with other values of msaa, target, half and color_format.
    bool triesSettings = false;
};

/// A fault of the frame as a whole.
struct Diagnosis {
    std::string name;         ///< For scripts, such as "systematic_error" or "other_settings".
    std::string description;  ///< For people, with the way out.
    std::vector<std::string> changes = {};  ///< To the scene, as --set takes them.
};

/// How far from the CPU's value a drawn pixel could have been, and still have passed.
struct DetectionLimit {
    struct Spread {
        float median = 0;
        float widestTenth = 0;  ///< A tenth of the pixels could have been this far off, or further.
    };
    /// Each is empty if that image was not checked.
    std::optional<Spread> color;  ///< In 255ths of the colour PNG's range.
    std::optional<Spread> depth;  ///< As a share of the distance from the near plane.
};

struct Verification {
    Capture expected;  ///< The CPU's picture, in the formats of `actual`.
    Capture actual;    ///< A depth-bits image has become floats.
    ColorSpace colorSpace = ColorSpace::Linear;

    Image causes;                ///< 8-bit grey: a PixelCause for each pixel.
    std::int64_t pixels = 0;     ///< Those that were judged.
    std::int64_t differing = 0;  ///< In any bit of colour or depth.
    /// Undefined pixels that could not be checked, such as those that met a NaN or a sine hash.
    /// They could hide any fault, so they count against the budget as unexplained pixels do. Those
    /// of an undefined level of detail count only if they are over ten times the budget.
    std::int64_t unbounded = 0;
    /// Pixels that the specifications allow, but not the GPU's own kind of sampler.
    std::int64_t atypical = 0;
    std::int64_t charged = 0;  ///< The pixels that count against the budget.
    std::int64_t budget = 0;   ///< 0 in exact mode.

    std::optional<Pixel> worst;  ///< Of those pixels, the furthest from its allowed range.
    std::vector<ConventionMistake> mistakes;  ///< Looked for only on failure.
    std::vector<std::string> findings;        ///< All of the above in sentences, the verdict first.
    std::vector<std::string> warnings;        ///< What a pass does not cover.
    std::vector<Diagnosis> diagnoses = {};    ///< Only on failure.
    std::optional<DetectionLimit> detectionLimit = {};  ///< Only on a pass.
    Image judged = {};  ///< With a mask, 8-bit grey that is 0 for each pixel that was left out.
    std::int64_t masked = 0;  ///< How many were.

    bool passed() const { return charged <= budget; }
    /// If so, they all count as unexplained. The limit is loose, since it rests on a model.
    bool tooManyAtypical() const { return atypical > 10 * budget; }
    std::int64_t count(PixelCause cause) const;
};

/// Draws the scene on the CPU and on the device. In exact mode every differing pixel is
/// unexplained. Throws as the two renderers do.
Verification verify(const Scene& scene, gpu::Renderer& device, gpu::Mode mode,
                    const VerifyOptions& options = {});

/// The same for a picture from elsewhere. It needs no Vulkan. Throws InputError if the capture is
/// empty, has another size than the scene, or holds depth in a format not named above; and
/// if the mask has another size or leaves no pixel.
Verification verifyCapture(const Scene& scene, Capture capture, gpu::Mode mode = gpu::Mode::Native,
                           const VerifyOptions& options = {});

}  // namespace plumbline
