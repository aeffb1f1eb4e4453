#include "load/unity/project_layout.h"

#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

TEST_CASE("a project's root is the nearest with settings, or else the outermost") {
    const TempDir folder;
    const auto file = folder.write("Game/Assets/Kit/Assets/Wall.mat", "");
    folder.write("Game/Assets/Kit/Library/Book.mat", "");
    CHECK(unity::projectOf(file) == folder / "Game");
    folder.write("Game/Assets/Kit/ProjectSettings/ProjectVersion.txt", "");
    CHECK(unity::projectOf(file) == folder / "Game/Assets/Kit");

    const auto packaged = folder.write("Other/Packages/art/Wall.mat", "");
    CHECK_FALSE(unity::projectOf(packaged));
    folder.write("Other/Assets/Floor.mat", "");
    folder.write("Other/Library/ArtifactDB", "");
    CHECK(unity::projectOf(packaged) == folder / "Other");
}

}  // namespace plumbline::test
