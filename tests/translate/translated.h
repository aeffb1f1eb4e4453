// Drawing a test's scene with the translations of its .shader files. scripts/check-translations
// runs the tests twice with PLUMBLINE_TRANSLATIONS naming a folder, and builds that folder in
// between.
#pragma once

#include <bit>
#include <cstdlib>
#include <set>

#include "plumbline/base/files.h"
#include "plumbline/shader/plugin.h"
#include "plumbline/shader/shader_file.h"
#include "plumbline/shader/translate.h"
#include "support/catch.h"
#include "support/rendering.h"

namespace plumbline::test {

inline const char* translationsFolder() { return std::getenv("PLUMBLINE_TRANSLATIONS"); }

/// The same in both runs, though a test's folder is not.
inline std::string translatedId(const std::filesystem::path& shader) {
    std::set<std::string> texts;
    for (const auto& entry : std::filesystem::directory_iterator(shader.parent_path())) {
        if (entry.path() == shader || entry.path().extension() == ".hlsl")
            texts.insert(readFile(entry.path(), 1 << 20));
    }
    std::string all;
    for (const std::string& text : texts) all += text;
    return "t" + std::to_string(std::hash<std::string>()(all));
}

/// Returns the interpreter's frame. In the second run, checks that each build has its bits.
inline Frame drawTranslated(const Scene& scene) {
    const std::filesystem::path folder = translationsFolder();
    const bool isBuilt = std::filesystem::exists(folder / "translations.so");
    Frame interpreted = render(scene);
    Scene inCpp = scene;
    for (auto& [name, material] : inCpp.materials) {
        if (!isShaderFile(material.shader)) continue;
        const std::filesystem::path file = pathFromUtf8(material.shader);
        material.shader = translatedId(file);
        const std::filesystem::path source = folder / (material.shader + ".cpp");
        if (!std::filesystem::exists(source))
            writeFile(source, translateShader(file, {.id = material.shader, .threads = 1}).source);
    }
    if (!isBuilt) {
        writeFile(folder / "isa", isaName(availableIsas().back()));
        return interpreted;
    }
    loadPlugin(folder / "translations.so");
    for (const Isa isa : {Isa::Scalar, availableIsas().back()}) {
        const Frame frame = render(inCpp, {.isa = isa});
        std::size_t first = 0;
        const auto bitsAt = [&](const Frame& one) {
            return std::bit_cast<std::array<std::uint32_t, 4>>(one.color[first]);
        };
        while (first + 1 < frame.color.size() && bitsAt(frame) == bitsAt(interpreted)) {
            ++first;
        }
        CAPTURE(isaName(isa), inCpp.materials.begin()->second.shader, first, frame.color[first],
                interpreted.color[first]);
        CHECK(differingPixels(frame, interpreted) == 0);
    }
    return interpreted;
}

}  // namespace plumbline::test
