// The commands, given a scene whose shader is a file.
#include "gpu/shader_under_test.h"
#include "program.h"

namespace plumbline::test {

TEST_CASE("shaders lists a file's properties, and render draws it or shows its mistake") {
    const Workspace folder;
    const std::string properties = R"(_Gain ("", Range(0, 2)) = 0.5 _Sky ("", Cube) = "" {})";
    folder.write(
        "Wall.shader",
        shaderText(
            "#pragma shader_feature WET\nfloat _Gain; float4 frag() : SV_Target { return _Gain; }",
            properties));
    folder.write("wall.json", R"({"size": [4, 4], "materials": {"m": {"shader": "Wall.shader"}},
        "objects": [{"mesh": "quad", "material": "m"}]})");

    const ProgramRun listed = folder.run("shaders Wall.shader --json");
    CHECK(listed.number({"shaders", "0", "properties", "0", "range", "1"}) == 2);
    CHECK(listed.text({"shaders", "0", "properties", "1", "type"}) == "texture_cube");
    CHECK(listed.text({"shaders", "0", "keywords", "0"}) == "WET");
    CHECK(folder.run("render wall.json -o out --buffers steps,hazards").status == 0);
    CHECK(contains(folder.run("trace wall.json --pixel 1,1").out, "0.5"));

    folder.write("Wall.shader",
                 shaderText("float4 frag() : SV_Target { return saturat(1); }", properties));
    const ProgramRun broken = folder.run("render wall.json -o broken");
    CHECK(broken.status == 2);
    CHECK(contains(broken.err, "Wall.shader:10:36: "));
    CHECK(contains(broken.err, "\n    float4 frag() : SV_Target { return saturat(1); }\n"));
    CHECK(!std::filesystem::exists(folder / "broken/wall.color.png"));
    const ProgramRun stillListed = folder.run("shaders Wall.shader");
    CHECK(contains(stillListed.out, "_Gain"));
    CHECK(contains(stillListed.err, "saturat"));
    CHECK(folder.run("shaders Gone.shader").status == 2);
}

}  // namespace plumbline::test
