// The reference scenes, at a size that suits slow renderers.
#pragma once

#include <string>
#include <vector>

#include "plumbline/scene/scene_file.h"
#include "plumbline/validate/verify.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

/// Its shader is in the material "main".
inline Scene smallScene(const std::string& name, std::vector<std::string> overrides = {}) {
    overrides.insert(overrides.begin(), "size=[96,72]");
    static const std::shared_ptr<AssetCache> assets = makeAssetCache();
    return loadScene(sourcePath("tests/references/" + name + ".json"), {overrides, assets});
}

inline Capture floatCapture(const Frame& frame) {
    return {floatColorImage(frame), floatDepthImage(frame)};
}

/// For messages.
inline std::string linesOf(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text += line + "\n";
    return text;
}

}  // namespace plumbline::test
