// Paints every texture in scenes/textures, or with --check confirms that they are up to date.
// With --examples, it does that for those in examples/unity_shaders.
#include <cstdio>
#include <exception>
#include <set>
#include <string_view>

#include "paint.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"

namespace {

textures::Album paintAlbum(bool isForExamples) {
    textures::Album album;
    if (isForExamples) {
        textures::addSunset(album);
        return album;
    }
    textures::addSurfaces(album);
    textures::addLandscape(album);
    textures::addCard(album);
    textures::addCharts(album);
    return album;
}

/// Returns the number of files that a check finds out of date.
int writeOrCheck(const textures::Album& album, const std::filesystem::path& folder, bool check) {
    int stale = 0;
    for (const auto& [name, image] : album) {
        const std::filesystem::path file = folder / (name + ".png");
        if (!check) {
            plumbline::writeImage(file, image);
        } else if (plumbline::readImage(file) != image) {
            std::fprintf(stderr, "%s is out of date; run this without --check\n",
                         plumbline::toUtf8(file).c_str());
            ++stale;
        }
    }
    return stale;
}

}  // namespace

int main(int argc, char** argv) {
    const std::set<std::string_view> words(argv + 1, argv + argc);
    const bool check = words.contains("--check");
    const bool isForExamples = words.contains("--examples");
    if (argc != 2 + int{check} + int{isForExamples} || argv[argc - 1][0] == '-') {
        std::fputs("usage: make_textures [--check] [--examples] FOLDER\n", stderr);
        return 2;
    }
    try {
        return writeOrCheck(paintAlbum(isForExamples), argv[argc - 1], check) == 0 ? 0 : 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
