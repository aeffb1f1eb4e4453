// Paints every texture in scenes/textures, or with --check confirms that they are up to date.
#include <cstdio>
#include <exception>
#include <string_view>

#include "paint.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"

namespace {

/// Returns the number of files that a check finds out of date.
int writeOrCheck(const std::filesystem::path& folder, bool check) {
    textures::Album album;
    textures::addSurfaces(album);
    textures::addLandscape(album);
    textures::addCard(album);
    textures::addCharts(album);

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
    const bool check = argc > 1 && std::string_view(argv[1]) == "--check";
    if (argc != (check ? 3 : 2) || argv[argc - 1][0] == '-') {
        std::fputs("usage: make_textures [--check] FOLDER\n", stderr);
        return 2;
    }
    try {
        return writeOrCheck(argv[argc - 1], check) == 0 ? 0 : 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 2;
    }
}
