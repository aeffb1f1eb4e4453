// URP's names and uniforms in a .shader file, on the CPU.
#include "urp_cases.h"

namespace plumbline::test::urp_cases {

TEST_CASE("a .shader file gets the values that URP gives") {
    for (const Case& test : allCases()) {
        INFO(test.name);
        const TempDir folder;
        checkPixel(test, render(sceneOf(test, folder)));
    }
}

TEST_CASE("a hard light stays hard in a shader that forces _SHADOWS_SOFT") {
    const auto draw = [](const Case& test) {
        const TempDir folder;
        return render(sceneOf(test, folder));
    };
    const Frame hard = draw({"", kShadow, {}});
    CHECK(differingPixels(hard, draw({"", kShadow, {}, "#define _SHADOWS_SOFT"})) == 0);
    CHECK(differingPixels(hard, draw({"", kShadow, {}, "", softly})) > 0);
}

TEST_CASE("a CGPROGRAM knows the platform's axes without an include") {
    const TempDir folder;
    Scene scene;
    scene.width = scene.height = 1;
    addObject(scene, quadMesh(), {toUtf8(folder.write("cg.shader", R"(
        Shader "Cg" { SubShader { Pass { CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4 vert(float4 p : POSITION) : SV_POSITION { return float4(p.xy * 4, 1, 2); }
        fixed4 frag() : SV_Target { return UNITY_UV_STARTS_AT_TOP + UNITY_REVERSED_Z; }
        ENDCG } } })"))});
    CHECK(render(scene).colorAt(0, 0)[0] == 2);
}

}  // namespace plumbline::test::urp_cases
