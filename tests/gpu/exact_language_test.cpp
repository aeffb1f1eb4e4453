// Exact mode's arithmetic, sampler and derivatives against the CPU's, on inputs that scenes miss.
#include <bit>
#include <limits>
#include <sstream>

#include "device_support.h"
#include "plumbline/base/files.h"
#include "probe_cases.h"

namespace plumbline::test {
namespace {

constexpr int kProbeSide = 128;
constexpr const char* kAgreement = "the same bits";
constexpr float kInfinity = std::numeric_limits<float>::infinity();

constexpr float kSpecialValues[] = {
    0.0f, -0.0f,     1,          -1,
    0.5f, 2.5f,      -1e-10f,    128,
    -126, 1e-30f,    0x1p-126f,  0x1.fffffep127f,
    1e9f, kInfinity, -kInfinity, std::numeric_limits<float>::quiet_NaN()};

/// A quarter each of special values, of any bits (many denormal), and of two ranges that shaders
/// work in.
Image awkwardInputs() {
    Random random(4);
    Image image(kProbeSide, kProbeSide, 4, SampleType::Float32);
    float* next = image.row<float>(0);
    constexpr int kQuarter = kProbeSide * kProbeSide / 4;
    for (int i = 0; i < 4 * kQuarter; ++i) {
        for (int channel = 0; channel < 4; ++channel) {
            const auto bits = static_cast<std::uint32_t>(random.next());
            const float options[] = {kSpecialValues[i >> (4 * channel) & 15],
                                     std::bit_cast<float>(bits % 8 == 0 ? bits & 0x807fffff : bits),
                                     static_cast<float>(random.real(-2, 2)),
                                     static_cast<float>(random.real(-130, 130))};
            *next++ = options[i / kQuarter];
        }
    }
    return image;
}

/// Values that neighbours mostly agree on, so that some quads diverge and others do not.
Image patchyInputs() {
    Random random(5);
    return paintImage(kProbeSide, kProbeSide, [&](double u, double v) {
        const auto noisy = [&](double value) {
            return static_cast<float>(value + random.real(-0.3, 0.3));
        };
        return Vec4{noisy(0), noisy(2 * u - 1), noisy(4 * v - 1), noisy(2 * (u + v))};
    });
}

Image noiseImage(int width, int height, int channels, SampleType type, Random& random) {
    Image image(width, height, channels, type);
    const auto next = [&] { return static_cast<float>(random.real(0, 1)); };
    for (int i = 0; i < width * height; ++i) {
        image.setRgba(i % width, i / width, {next(), next(), next(), next()});
    }
    return image;
}

Scene probeScene(ProbeCase which, const Image& inputs,
                 std::shared_ptr<const Texture> texture = {}) {
    const TextureSettings unfiltered = {
        .type = TextureType::Data, .filter = Filter::Point, .mipmaps = false};
    Material material = {.shader = "probe", .gpuSource = sourcePath("tests/gpu/probe.shader")};
    material.properties["_Case"] = static_cast<float>(which);
    material.properties["_Input"] = std::make_shared<const Texture>(inputs, unfiltered);
    if (texture) {
        material.properties["_MainTex"] = material.properties["_Other"] = std::move(texture);
    }
    Scene scene = quadScene(kProbeSide, material);
    scene.colorSpace = ColorSpace::Linear;
    return scene;
}

/// kAgreement if the device agrees with the CPU, or else the first pixel on which it does not.
std::string firstDisagreement(const Scene& scene, const Image& inputs) {
    const Frame cpu = render(scene);
    const Frame device = testRenderer()->render(scene, gpu::Mode::Exact);
    if (differingPixels(cpu, device) == 0) return kAgreement;
    using Bits = std::array<std::uint32_t, 4>;
    std::ostringstream text;
    text << differingPixels(cpu, device) << " pixels differ" << std::hexfloat;
    for (int i = 0; i < kProbeSide * kProbeSide; ++i) {
        if (std::bit_cast<Bits>(cpu.color[i]) == std::bit_cast<Bits>(device.color[i])) continue;
        const Vec4 input = inputs.rgba(i % kProbeSide, kProbeSide - 1 - i / kProbeSide);
        for (const auto& [name, value] :
             {std::pair("input", input), {"CPU", cpu.color[i]}, {"device", device.color[i]}}) {
            text << "\n"
                 << name << " " << value[0] << " " << value[1] << " " << value[2] << " "
                 << value[3];
        }
        break;
    }
    return text.str();
}

}  // namespace

TEST_CASE("the interpreter has the bits of the C++ language, on special values too") {
    Random random(3);
    const auto texture =
        std::make_shared<const Texture>(noiseImage(64, 64, 4, SampleType::Unorm8, random));
    const Image awkward = awkwardInputs();
    const Image patchy = patchyInputs();
    for (int which = 0; which <= kBits; ++which) {
        const bool loops = which == kDivergentDerivatives || which == kSamplesInLoops;
        Scene scene = probeScene(static_cast<ProbeCase>(which), loops ? patchy : awkward, texture);
        const Frame expected = render(scene);
        Material& material = scene.materials.begin()->second;
        material.shader = toUtf8(material.gpuSource);
        for (const Isa isa : availableIsas()) {
            CAPTURE(which, isa);
            CHECK(differingPixels(render(scene, {.isa = isa}), expected) == 0);
        }
    }
}

TEST_CASE("every intrinsic has the CPU's bits, on special values too", "[.][device][arithmetic]") {
    if (testRenderer() == nullptr) return;
    const Image inputs = awkwardInputs();
    for (const ProbeCase which :
         {kArithmetic, kSelection, kRounding, kExponentials, kTrigonometry, kBlends, kGeometry,
          kConstants, kAngles, kHyperbolics, kParts, kOptics, kBits}) {
        CAPTURE(which);
        CHECK(firstDisagreement(probeScene(which, inputs), inputs) == kAgreement);
    }
}

TEST_CASE("every format, wrap and filter samples as on the CPU, at any UV and level",
          "[.][device]") {
    if (testRenderer() == nullptr) return;
    const Image inputs = awkwardInputs();
    Random random(6);
    int combination = 0;
    for (const SampleType type : {SampleType::Unorm8, SampleType::Unorm16, SampleType::Float32}) {
        for (const Wrap wrap : {Wrap::Repeat, Wrap::Clamp, Wrap::Mirror}) {
            for (const Filter filter : {Filter::Point, Filter::Bilinear, Filter::Trilinear}) {
                CAPTURE(++combination);
                const TextureSettings settings = {
                    combination % 2 == 0 ? TextureType::Color : TextureType::Data, wrap, filter};
                const int width = random.integer(1, 37);
                const int height = random.integer(1, 37);
                const Image image = noiseImage(width, height, combination % 4 + 1, type, random);
                const Scene scene = probeScene(kSampleAtInput, inputs,
                                               std::make_shared<const Texture>(image, settings));
                CHECK(firstDisagreement(scene, inputs) == kAgreement);
            }
        }
    }
}

TEST_CASE("branches, loops, early returns and discards give the CPU's derivatives", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const Image inputs = patchyInputs();
    Random random(7);
    const auto texture =
        std::make_shared<const Texture>(noiseImage(64, 64, 4, SampleType::Unorm8, random));
    for (const ProbeCase which : {kDivergentDerivatives, kSamplesInLoops, kDiscardAndDepth}) {
        CAPTURE(which);
        CHECK(firstDisagreement(probeScene(which, inputs, texture), inputs) == kAgreement);
    }
}

TEST_CASE("a written depth is clamped as on the CPU, NaN and -0 included", "[.][device]") {
    if (testRenderer() == nullptr) return;
    CHECK(exactDifferences(probeScene(kDiscardAndDepth, awkwardInputs())) == 0);
}

}  // namespace plumbline::test
