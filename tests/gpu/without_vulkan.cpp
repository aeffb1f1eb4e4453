#include "plumbline/base/error.h"
#include "plumbline/gpu/renderer.h"
#include "plumbline/gpu/twins.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

TEST_CASE("a build without Vulkan says what to install, and still has the bundled HLSL") {
    CHECK_THROWS_AS(gpu::Renderer(), EnvironmentError);
    CHECK(contains(errorOf([] { gpu::listDevices(); }), "libvulkan-dev"));
    CHECK(gpu::twinFiles().contains("unlit.shader"));
}

}  // namespace plumbline::test
