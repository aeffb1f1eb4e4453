// A folder in which tests write scenes and the files that those name.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

class SceneFolder : public TempDir {
public:
    SceneFolder() { writeTexture("a.png"); }

    /// Red is 10 times the column, green 10 times the row, blue 30 and alpha 40.
    void writeTexture(std::string_view name, int width = 2, int height = 2) const {
        Image image(width, height, 4, SampleType::Unorm8);
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x) {
                image.setRgba(x, y,
                              {float(x) * 10 / 255, float(y) * 10 / 255, 30.f / 255, 40.f / 255});
            }
        }
        write(name, encodePng(image, 1));
    }

    Scene load(std::string_view text, const std::vector<std::string>& overrides = {}) {
        warnings.clear();
        return loadScene(write("s.json", text), {overrides, cache, 0, &warnings});
    }

    /// The message, without this folder's path.
    std::string error(std::string_view text, const std::vector<std::string>& overrides = {}) {
        std::string message = errorOf([&] { load(text, overrides); });
        const std::string prefix = toUtf8(path()) + "/";
        for (auto at = message.find(prefix); at != std::string::npos; at = message.find(prefix)) {
            message.erase(at, prefix.size());
        }
        return message;
    }

    std::vector<std::string> warnings;
    std::shared_ptr<AssetCache> cache;
};

/// A valid scene, for overrides to change.
inline constexpr std::string_view kWallScene = R"({
  "textures": {"a": {"file": "a.png"}},
  "materials": {"wall": {"shader": "pom_depth", "properties": {"_MainTex": "a"}}},
  "objects": [{"mesh": "quad", "material": "wall"}]
})";

template <class Kind>
const Kind& wallProperty(const Scene& scene, const char* name) {
    return std::get<Kind>(scene.materials.at("wall").properties.at(name));
}

inline const Texture& wallTexture(const Scene& scene, const char* name = "_MainTex") {
    return *wallProperty<std::shared_ptr<const Texture>>(scene, name);
}

inline void checkSays(const std::string& message, std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) {
        CAPTURE(message, part);
        CHECK(contains(message, part));
    }
}

}  // namespace plumbline::test
