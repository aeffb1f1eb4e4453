#include "plumbline/gpu/twins.h"

#include "base/wording.h"
#include "plumbline/shader/shader_info.h"
#include "shaderlab/shader_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

std::string_view declarationOf(std::string_view text, const std::string& property) {
    const std::size_t start = text.find(property + " (\"");
    return text.substr(start, text.find('\n', start) - start);
}

}  // namespace

TEST_CASE("each bundled shader has an HLSL source with the same properties and culling") {
    REQUIRE(allShaders().size() == 20);
    for (const ShaderInfo* shader : allShaders()) {
        const std::string name = shader->id + ".shader";
        CAPTURE(name);
        REQUIRE(gpu::twinFiles().contains(name));
        const std::string_view text = gpu::twinFiles().at(name);
        const ShaderFile source = readShaderLab(text, {name});
        CHECK(source.defaultState(source.forward()).cull == shader->cull);
        REQUIRE(source.properties.size() == shader->properties.size());

        for (std::size_t i = 0; i < source.properties.size(); ++i) {
            const PropertyInfo& expected = shader->properties[i];
            const ShaderProperty& actual = source.properties[i];
            CAPTURE(expected.name);
            REQUIRE(actual.info.name == expected.name);
            CHECK((actual.isToggle ? PropertyType::Toggle : actual.info.type) == expected.type);
            CHECK(actual.info.defaultValue == expected.defaultValue);
            CHECK(actual.info.defaultTexture == expected.defaultTexture);

            const std::string_view line = declarationOf(text, expected.name);
            CHECK(contains(line, "Range(") == expected.range.has_value());
            if (const std::optional<Interval> range = expected.range) {
                CHECK(contains(line, "Range(" + shortestText(range->min) + ", " +
                                         shortestText(range->max) + ")"));
            }
        }
    }
}

}  // namespace plumbline::test
