#include "load/unity_files.h"

#include "base/printable.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

#if PLUMBLINE_WITH_YAML

#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <limits>

#include "base/text.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// A value and the key that it stands under. Looking up what is absent gives an absent value.
class Yaml {
public:
    Yaml(const YAML::Node& node, std::string key) : node_(node), key_(std::move(key)) {}
    Yaml(const Yaml&) = default;
    Yaml& operator=(const Yaml&) = delete;  // Assigning a YAML::Node changes its document.

    explicit operator bool() const { return node_.IsDefined() && !node_.IsNull(); }
    const std::string& key() const { return key_; }

    Yaml operator[](const std::string& key) const {
        if (*this && !node_.IsMap()) fail("expected keys inside it; is the file cut off?");
        return {*this ? node_[key] : YAML::Node(), key};
    }

    /// The items of a list, or the values of a map.
    void forEach(const std::function<void(const Yaml&)>& visit) const {
        if (!*this) return;
        if (node_.IsScalar()) fail("expected a list; is the file cut off?");
        for (const auto& item : node_) {
            visit(node_.IsMap() ? Yaml(item.second, item.first.Scalar()) : Yaml(item, key_));
        }
    }

    bool isList() const { return *this && node_.IsSequence(); }
    bool has(const std::string& key) const { return *this && node_.IsMap() && (*this)[key]; }
    std::string text() const { return *this ? node_.Scalar() : ""; }

    double number(double fallback) const {
        if (!*this) return fallback;
        // Unity prints the largest float as 3.4028235e+38, which is a little above it.
        constexpr double kRoundsToInfinity = 0x1.ffffffp127;
        const std::string& text = node_.Scalar();
        const char* end = text.data() + text.size();
        double value = 0;
        const auto result = std::from_chars(text.data(), end, value);
        if (result.ec != std::errc() || result.ptr != end ||
            !(std::abs(value) < kRoundsToInfinity)) {
            fail("expected a finite number, but found " + inQuotes(text));
        }
        return value;
    }
    /// A material's value, which may not be finite: Unity's particle shaders save Infinity. That
    /// is a mistake only if the shader has the property.
    float real(float fallback) const {
        const std::string word = text();
        if (word == "NaN") return std::numeric_limits<float>::quiet_NaN();
        if (word == "Infinity") return std::numeric_limits<float>::infinity();
        if (word == "-Infinity") return -std::numeric_limits<float>::infinity();
        return static_cast<float>(number(fallback));
    }
    int integer(int fallback) const {
        return static_cast<int>(std::clamp(number(fallback), -2e9, 2e9));
    }

    [[noreturn]] void fail(const std::string& problem) const {
        throw YAML::Exception(node_.IsDefined() ? node_.Mark() : YAML::Mark::null_mark(),
                              key_ + ": " + problem);
    }

private:
    YAML::Node node_;
    std::string key_;
};

/// Runs `read` on the top-level entry `key`. It is cut out before parsing, since Unity's document
/// headers are not valid YAML: their tag handle is declared once for the whole file.
template <class Read>
auto readUnityEntry(std::string_view text, const std::filesystem::path& file,
                    const std::string& key, std::string_view ifAbsent, Read read) {
    const std::size_t before = text.find('\n' + key + ':');
    if (before == std::string_view::npos && !text.starts_with(key + ':')) {
        const bool isBinary = text.find('\0') != std::string_view::npos;
        throw InputError(pathText(file) + ": " +
                         std::string(isBinary ? "it is not text; in Unity's Editor settings, set "
                                                "Asset Serialization to Force Text"
                                              : ifAbsent));
    }
    const std::size_t start = before + 1;
    const auto linesBefore = std::count(text.begin(), text.begin() + start, '\n');
    try {
        const std::string entry(text.substr(start, text.find("\n---", start) - start));
        return read(Yaml(YAML::Load(entry), key)[key]);
    } catch (const YAML::Exception& error) {
        throw InputError(pathText(file) + ":" +
                         std::to_string(linesBefore + std::max(error.mark.line, 0) + 1) + ":" +
                         std::to_string(std::max(error.mark.column, 0) + 1) + ": " +
                         decodeText(error.msg) + "; save it again in Unity");
    }
}

/// Unity writes `- _Name: value`. Before 2017 it wrote `first: {name: _Name}` and `second: value`.
void forEachSaved(const Yaml& table,
                  const std::function<void(const std::string& name, const Yaml& value)>& visit) {
    const auto visitValue = [&](const std::string& name, const Yaml& value) {
        if (!value) value.fail("it has no value; is the file cut off?");
        visit(name, value);
    };
    table.forEach([&](const Yaml& item) {
        if (item.has("first")) {
            visitValue(item["first"]["name"].text(), item["second"]);
        } else if (table.isList()) {
            item.forEach([&](const Yaml& value) { visitValue(value.key(), value); });
        } else {
            visitValue(item.key(), item);
        }
    });
}

std::string guidOf(const Yaml& reference) {
    return reference["fileID"].number(0) == 0 ? "" : lowerCase(reference["guid"].text());
}

UnityMaterial readSavedMaterial(const Yaml& yaml, bool endsMidLine) {
    const Yaml saved = yaml["m_SavedProperties"];
    if (!saved) yaml.fail("it has no m_SavedProperties; is the file cut off?");
    // Unity writes this table last. Without it, a number may have lost its last digits.
    if (endsMidLine && !saved["m_Colors"]) {
        saved.fail("it ends before m_Colors; is the file cut off?");
    }
    UnityMaterial material;
    material.parentGuid = guidOf(yaml["m_Parent"]);
    for (const char* table : {"m_Floats", "m_Ints"}) {
        forEachSaved(saved[table], [&](const std::string& name, const Yaml& value) {
            material.numbers[name] = value.real(0);
        });
    }
    forEachSaved(saved["m_Colors"], [&](const std::string& name, const Yaml& value) {
        material.vectors[name] = {value["r"].real(0), value["g"].real(0), value["b"].real(0),
                                  value["a"].real(1)};
    });
    forEachSaved(saved["m_TexEnvs"], [&](const std::string& name, const Yaml& value) {
        const Yaml scale = value["m_Scale"];
        const Yaml offset = value["m_Offset"];
        material.textures[name] = {
            guidOf(value["m_Texture"]),
            {scale["x"].real(1), scale["y"].real(1), offset["x"].real(0), offset["y"].real(0)}};
    });
    return material;
}

// The numbers below are those of Unity's enums: TextureImporterType, TextureImporterShape,
// TextureImporterAlphaSource, TextureWrapMode, FilterMode and TextureImporterFormat. -1 is "not
// set", which gives the default.

void readImportType(const Yaml& yaml, UnityTextureImport& result) {
    constexpr int kNormalMap = 1, kSingleChannel = 10, kNoAlpha = 0, kAlphaFromGrey = 2;
    constexpr int kRgbaSwizzle = 0x03020100;
    const Yaml mips = yaml["mipmaps"];
    const Yaml bump = yaml["bumpmap"];
    const int type = yaml["textureType"].integer(0);
    TextureSettings& settings = result.source.settings;
    if (mips["sRGBTexture"].integer(1 - mips["linearTexture"].integer(0)) == 0) {
        settings.type = TextureType::Data;
    }
    if (yaml["swizzle"].integer(kRgbaSwizzle) != kRgbaSwizzle) {
        result.differences.emplace_back("swizzle its channels");
    }
    if (type == kNormalMap) {
        settings.type = TextureType::Normal;
        settings.flipGreen = bump["flipGreenChannel"].integer(0) != 0;
        if (bump["convertToNormalMap"].integer(0) != 0) {
            result.differences.emplace_back("make normals from its greys (Create from Grayscale)");
        }
        return;
    }
    if (type == kSingleChannel) {
        settings.type = TextureType::Data;
        result.differences.emplace_back("keep only one channel (Single Channel)");
    }
    const int alpha = yaml["alphaUsage"].integer(1);
    result.source.dropsAlpha = alpha == kNoAlpha;
    if (alpha == kAlphaFromGrey) result.differences.emplace_back("make alpha from its greys");
    if (alpha != kNoAlpha && yaml["alphaIsTransparency"].integer(0) != 0) {
        result.differences.emplace_back("spread color into clear texels (Alpha Is Transparency)");
    }
}

void readImportCube(const Yaml& yaml, UnityTextureImport& result) {
    constexpr int kPanorama = 2, kSixFaces = 5, kAutomatic = 6;
    const Yaml mapping = yaml["generateCubemap"];
    const int layout = mapping.integer(kAutomatic);
    if (layout != kPanorama && layout != kSixFaces && layout != kAutomatic)
        mapping.fail("a mirrored ball is not supported; use a panorama or six faces");
    result.source.settings.shape = TextureShape::Cube;
    if (yaml["cubemapConvolution"].integer(0) != 0)
        result.differences.emplace_back("blur it (set Convolution Type to None)");
}

void readImportShape(const Yaml& yaml, UnityTextureImport& result) {
    constexpr int k2D = 1, kCube = 2, k2DArray = 4, k3D = 8;
    TextureSource& source = result.source;
    const Yaml shape = yaml["textureShape"];
    switch (shape.integer(k2D)) {
        case k2D: return;
        case kCube: return readImportCube(yaml, result);
        case k3D: source.settings.shape = TextureShape::Volume; break;
        case k2DArray: break;
        default: shape.fail("this Texture Shape is not known; use 2D, Cube, 2D Array or 3D");
    }
    source.columns = yaml["flipbookColumns"].integer(1);
    source.rows = yaml["flipbookRows"].integer(1);
    if (source.columns < 1 || source.rows < 1 ||
        std::int64_t{source.columns} * source.rows > limits::kTextureLayers) {
        shape.fail("its Columns and Rows are outside the limit of 1 to " +
                   std::to_string(limits::kTextureLayers) + " layers");
    }
}

void readImportSampler(const Yaml& yaml, UnityTextureImport& result) {
    constexpr int kMirrorOnce = 3;
    const int unsetMipBias = yaml["serializedVersion"].integer(6) < 6 ? -1 : -100;
    const Yaml sampler = yaml["textureSettings"];
    const Yaml mips = yaml["mipmaps"];
    TextureSettings& settings = result.source.settings;
    const auto differs = [&](bool condition, const char* what) {
        if (condition) result.differences.emplace_back(what);
    };

    const int filter = sampler["filterMode"].integer(-1);
    settings.filter = filter == 0   ? Filter::Point
                      : filter == 2 ? Filter::Trilinear
                                    : Filter::Bilinear;
    const int wrap = std::max(0, sampler["wrapU"].integer(sampler["wrapMode"].integer(0)));
    settings.wrap = wrap == 0 ? Wrap::Repeat : wrap == 1 ? Wrap::Clamp : Wrap::Mirror;
    differs(wrap == kMirrorOnce, "mirror it only once");
    differs(std::max(0, sampler["wrapV"].integer(wrap)) != wrap,
            "wrap V in another way than U (Per-axis)");

    settings.mipmaps = mips["enableMipMap"].integer(1) != 0;
    if (!settings.mipmaps) return;
    const double bias = sampler["mipBias"].number(0);
    differs(bias != 0 && bias != unsetMipBias, "bias its mip level");
    differs(mips["mipMapMode"].integer(0) != 0 || mips["fadeOut"].integer(0) != 0 ||
                mips["borderMipMap"].integer(0) != 0 ||
                mips["mipMapsPreserveCoverage"].integer(0) != 0,
            "make its mips with more than a box filter");
}

void applyQuality(const Yaml& yaml, const UnityQuality& quality, UnityTextureImport& result) {
    using Anisotropy = UnityQuality::Anisotropy;
    const TextureSettings& settings = result.source.settings;
    if (!settings.mipmaps) return;
    const std::string level = "the quality level " + inQuotes(quality.name);
    const int aniso = yaml["textureSettings"]["aniso"].integer(1);
    if (settings.filter != Filter::Point && aniso != 0) {
        if (quality.anisotropy == Anisotropy::ForcedOn) {
            result.differences.push_back("filter it anisotropically, since " + level +
                                         " forces that on (set Aniso Level to 0)");
        } else if (quality.anisotropy == Anisotropy::PerTexture && aniso > 1) {
            result.differences.emplace_back("filter it anisotropically");
        }
    }
    const bool ignoresLimit =
        yaml["ignoreMipmapLimit"].integer(yaml["ignoreMasterTextureLimit"].integer(0)) != 0;
    if (quality.droppedMips > 0 && !ignoresLimit) {
        result.differences.push_back("leave out its largest mips, by " + level +
                                     " (set Global Mipmap Limit to Full Resolution)");
    }
}

UnityQuality readCurrentQuality(const Yaml& yaml) {
    const Yaml current = yaml["m_CurrentQuality"];
    std::vector<UnityQuality> levels;
    yaml["m_QualitySettings"].forEach([&](const Yaml& level) {
        const int anisotropy = std::clamp(level["anisotropicTextures"].integer(1), 0, 2);
        levels.push_back(
            {level["name"].text(), static_cast<UnityQuality::Anisotropy>(anisotropy),
             level["globalTextureMipmapLimit"].integer(level["textureQuality"].integer(0))});
    });
    if (levels.empty()) yaml.fail("it lists no quality level; is the file cut off?");
    // The number can outlive a level that was deleted.
    return levels[std::clamp<std::int64_t>(current.integer(0), 0, std::ssize(levels) - 1)];
}

bool isCompressed(const Yaml& platform) {
    constexpr int kAutomatic = -1, kAutomaticTruecolor = -3;
    // RGB24, RGBA32, ARGB32, R16, RGBAHalf, RFloat, RGBAFloat, R8, RGB48 and RGBA64.
    constexpr std::array kPlainFormats = {3, 4, 5, 9, 17, 18, 20, 63, 73, 74, kAutomaticTruecolor};
    const int format = platform["textureFormat"].integer(kAutomatic);
    if (format == kAutomatic) return platform["textureCompression"].integer(1) != 0;
    return std::find(kPlainFormats.begin(), kPlainFormats.end(), format) == kPlainFormats.end();
}

/// For the desktop: its own settings if it overrides the default ones.
void readImportPlatform(const Yaml& yaml, UnityTextureImport& result) {
    bool compressed = isCompressed(yaml);
    result.maxSize = yaml["maxTextureSize"].integer(result.maxSize);
    for (const std::string_view target : {"DefaultTexturePlatform", "Standalone"}) {
        yaml["platformSettings"].forEach([&](const Yaml& platform) {
            if (platform["buildTarget"].text() != target) return;
            if (target == "Standalone" && platform["overridden"].integer(0) == 0) return;
            compressed = isCompressed(platform);
            result.maxSize = platform["maxTextureSize"].integer(result.maxSize);
        });
    }
    result.scalesToPowerOfTwo = yaml["nPOTScale"].integer(1) != 0;
    if (compressed) result.differences.emplace_back("compress it (set Compression to None)");
}

UnityTextureImport readTextureImporter(const Yaml& yaml, const UnityQuality& quality) {
    if (!yaml) yaml.fail("it is empty; is the file cut off?");
    UnityTextureImport result;
    readImportPlatform(yaml, result);
    readImportType(yaml, result);
    readImportShape(yaml, result);
    readImportSampler(yaml, result);
    applyQuality(yaml, quality, result);
    return result;
}

}  // namespace

UnityMaterial parseUnityMaterial(std::string_view text, const std::filesystem::path& file) {
    return readUnityEntry(
        text, file, "Material", "it holds no Unity material; name a .mat file",
        [&](const Yaml& yaml) { return readSavedMaterial(yaml, !text.ends_with('\n')); });
}

UnityTextureImport parseUnityTextureMeta(std::string_view text, const std::filesystem::path& file,
                                         const UnityQuality& quality) {
    return readUnityEntry(text, file, "TextureImporter",
                          "it is not an imported image; textures that Unity makes or keeps inside "
                          "another asset are not supported",
                          [&](const Yaml& yaml) { return readTextureImporter(yaml, quality); });
}

UnityQuality parseUnityQuality(std::string_view text, const std::filesystem::path& file) {
    return readUnityEntry(text, file, "QualitySettings",
                          "it holds no quality settings; save it again in Unity",
                          readCurrentQuality);
}

}  // namespace plumbline

#else

namespace plumbline {
namespace {

[[noreturn]] void failWithoutYaml(const std::filesystem::path& file) {
    throw EnvironmentError(pathText(file) +
                           ": this build cannot read Unity's files; install yaml-cpp "
                           "(libyaml-cpp-dev) and build again");
}

}  // namespace

UnityMaterial parseUnityMaterial(std::string_view, const std::filesystem::path& file) {
    failWithoutYaml(file);
}

UnityTextureImport parseUnityTextureMeta(std::string_view, const std::filesystem::path& file,
                                         const UnityQuality&) {
    failWithoutYaml(file);
}

UnityQuality parseUnityQuality(std::string_view, const std::filesystem::path& file) {
    failWithoutYaml(file);
}

}  // namespace plumbline

#endif
