// Surface shaders: their lighting models, the members of Input, and the pragma's options.
#include <cmath>

#include "shaderlab/built_in_scene.h"

namespace plumbline::test {
namespace {

const std::string kPlainInput = "struct Input { float2 uv_MainTex; };\n";
const std::string kSurfaceProperties = R"(_MainTex ("", 2D) = "white" {} _Cutoff ("", Float) = 0.5
    _SpecColor ("", Color) = (0, 1, 0, 1))";

/// `pragma` follows the function's name, and `before` declares Input.
std::string surfaceProgram(const std::string& pragma, const std::string& body,
                           const std::string& before = kPlainInput,
                           const std::string& output = "SurfaceOutput") {
    return "CGPROGRAM\n#pragma surface surf " + pragma + "\n" + before +
           "\nvoid surf(Input IN, inout " + output + " o) { " + body + " }\nENDCG\n";
}

class SurfaceScene : public BuiltInScene {
public:
    template <class... Parts>
    explicit SurfaceScene(const Parts&... parts) {
        write(surfaceProgram(parts...), kSurfaceProperties);
    }
};

/// Shows `value`, a float3, with no light on it.
SurfaceScene showing(const std::string& members, const std::string& value,
                     const std::string& first = "") {
    return SurfaceScene("Lambert", first + "o.Emission = " + value + ";",
                        "struct Input { " + members + " };");
}

/// Unity's desktop BRDF for the centre of the quad, from its papers.
float standardBrdf(double diffuse, double f0, double smoothness) {
    const double NoL = 0.8;
    const double NoH = std::sqrt(0.9);  // The view is along the normal, so this is also LoH.
    const double a = std::pow(1 - smoothness, 2);
    const double distribution = a * a / std::pow(NoH * NoH * (a * a - 1) + 1, 2);
    const double visibility = 0.5 / (NoL + NoL * (1 - a) + a);
    const double fresnel = f0 + (1 - f0) * std::pow(1 - NoH, 5);
    const double burley = 1 + (2 * NoH * NoH * (1 - smoothness) - 0.5) * std::pow(1 - NoL, 5);
    return static_cast<float>((diffuse * burley + distribution * visibility * fresnel) * NoL);
}

}  // namespace

TEST_CASE("Lambert and BlinnPhong light a surface") {
    SurfaceScene lambert("Lambert", "o.Albedo = float3(1, 0.5, 0); o.Emission.b = 0.25;");
    lambert.scene.ambient = {0.5f, 0, 0};
    checkNear(lambert.centre(), {0.8f + kLinearHalf, 0.4f, 0.25f, 1});

    // The exponent is 4, and the half vector's cosine the root of 0.9.
    checkNear(SurfaceScene("BlinnPhong", "o.Albedo.r = 1; o.Specular = 4.0 / 128; o.Gloss = 0.5;")
                  .centre(),
              {0.8f, 0.5f * 0.81f, 0, 1});
}

TEST_CASE("Standard and StandardSpecular light a surface") {
    const std::string before = "#pragma target 3.0\n" + kPlainInput;
    const std::string both = "o.Albedo = float3(1, 0.5, 0); o.Smoothness = 0.4; ";
    checkNear(SurfaceScene("Standard", both + "o.Metallic = 0.5;", before, "SurfaceOutputStandard")
                  .centre(),
              {standardBrdf(0.48, 0.52, 0.4), standardBrdf(0.24, 0.27, 0.4),
               standardBrdf(0, 0.02, 0.4), 1});
    checkNear(
        SurfaceScene("StandardSpecular", both + "o.Specular = float3(0.1, 0.2, 0.3);", before,
                     "SurfaceOutputStandardSpecular")
            .centre(),
        {standardBrdf(0.7, 0.1, 0.4), standardBrdf(0.35, 0.2, 0.4), standardBrdf(0, 0.3, 0.4), 1});
}

TEST_CASE("Occlusion starts at 1, and dims the ambient light") {
    const auto lit = [](const std::string& more) {
        SurfaceScene test("StandardSpecular", "o.Albedo = 1;" + more, kPlainInput,
                          "SurfaceOutputStandardSpecular");
        test.scene.light.intensity = 0;
        test.scene.ambient = {1, 0, 0};
        return test.centre();
    };
    checkNear(lit(""), {1, 0, 0, 1});
    checkNear(lit("o.Occlusion = 0.25;"), {0.25f, 0, 0, 1});
}

TEST_CASE("a lighting function of the user's own has one of four forms") {
    const auto lit = [](const std::string& options, const std::string& functions) {
        SurfaceScene test("Own " + options, "o.Albedo = float3(0, 1, 0);", kPlainInput + functions);
        test.scene.ambient = {0, 0.5f, 0};
        return test.centre();
    };
    const std::string withView =
        "half4 LightingOwn(SurfaceOutput s, half3 l, half3 v, half atten) { return v.xyzz; }";
    // The old forms get the ambient light added for them.
    checkNear(lit("", "half4 LightingOwn(SurfaceOutput s, half3 l, half a) { return a * l.xyzz; }"),
              {0.6f, kLinearHalf, -0.8f, 1});
    checkNear(lit("", withView), {0, kLinearHalf, -1, 1});
    checkNear(lit("halfasview", withView), {0.31f, kLinearHalf, -0.93f, 1}, 0.02);

    const std::string gi =
        R"(void LightingOwn_GI(SurfaceOutput s, UnityGIInput at, inout UnityGI gi) {
            gi = UnityGlobalIllumination(at, 0.5, s.Normal);
        })";
    checkNear(lit("", gi + R"(half4 LightingOwn(SurfaceOutput s, UnityGI gi) {
            return half4(gi.light.dir + gi.indirect.diffuse, 0); })"),
              {0.6f, kLinearHalf / 2, -0.8f, 1});
    checkNear(
        lit("", gi + "half4 LightingOwn(SurfaceOutput s, half3 v, UnityGI gi) { return v.xyzz; }"),
        {0, 0, -1, 1});
}

TEST_CASE("the user's own output struct, and own BlinnPhong, are used") {
    checkNear(SurfaceScene("BlinnPhong", "o.Extra = 3;", kPlainInput + R"(
        struct Own { half3 Albedo; half3 Normal; half Extra; };
        half4 LightingBlinnPhong(Own s, half3 l, half atten) { return s.Extra; })",
                           "Own")
                  .centre(),
              {3, 3, 3, 1});
}

TEST_CASE("Input's members are filled by name and by semantic") {
    checkNear(showing("float3 worldNormal;", "IN.worldNormal").centre(), {0, 0, -1, 1});
    checkNear(showing("float3 viewDir;", "IN.viewDir").centre(), {0, 0, -1, 1});
    checkNear(
        showing("float3 worldRefl;", "normalize(WorldReflectionVector(IN, o.Normal))").centre(),
        {0, 0, -1, 1});

    SurfaceScene places = showing("float3 worldPos; float4 screenPos;",
                                  "float3(IN.worldPos.x, IN.screenPos.xy / IN.screenPos.w)");
    checkNear(render(places.scene).colorAt(4, 0), {0.4f, 0.9f, 0.9f, 1});

    Mesh mesh = quadMesh();
    mesh.colors.assign(mesh.positions.size(), {0.25f, 0, 0, 1});
    mesh.uvs[1].assign(mesh.positions.size(), {3, 4});
    SurfaceScene attributes = showing("float2 uv_MainTex; float2 uv2_MainTex; float4 tint : COLOR;",
                                      "float3(IN.uv_MainTex.x, IN.uv2_MainTex.y, IN.tint.r)");
    attributes.scene.objects[0].mesh = std::make_shared<const Mesh>(mesh);
    attributes.material().properties["_MainTex_ST"] = Vec4{2, 3, 10, 20};
    checkNear(attributes.centre(), {11, 32, 0.25f, 1});

    BuiltInScene sides;
    sides.write("Cull Off " + surfaceProgram("Lambert", "o.Emission = IN.side;",
                                             "struct Input { float side : VFACE; };"));
    CHECK(sides.centre()[0] == 1);
    sides.scene.objects[0].rotation = {0, 180, 0};
    CHECK(sides.centre()[0] == -1);
}

TEST_CASE("a surface function that writes Normal works in tangent space") {
    const std::string tilt = "o.Normal = float3(0.6, 0, 0.8); ";
    checkNear(SurfaceScene("Lambert", tilt + "o.Albedo = 1;").centre(), {1, 1, 1, 1});
    checkNear(showing("float3 viewDir;", "IN.viewDir", tilt).centre(), {0, 0, 1, 1});
    const std::string world = "float3 worldNormal; float3 worldRefl; INTERNAL_DATA";
    checkNear(showing(world, "WorldNormalVector(IN, float3(0, 0.6, 0.8))", tilt).centre(),
              {0, 0.6f, -0.8f, 1});
    checkNear(showing(world, "WorldReflectionVector(IN, o.Normal)", tilt).centre(),
              {0.96f, 0, -0.28f, 1});

    const auto viewAfter = [](const std::string& statement) {
        return SurfaceScene("Lambert", statement + "; o.Emission = IN.viewDir;", R"(
            struct Input { float3 viewDir; };
            void flatten(out float3 n) { n = float3(0, 0, 1); }
            void bump(inout SurfaceOutput s) { s.Normal.x = 0; }
            void look(inout float3 n) {}
            void shine(inout SurfaceOutput s) { s.Gloss = s.Normal.x; })")
            .centre()[2];
    };
    CHECK(viewAfter("flatten(o.Normal)") == 1);
    CHECK(viewAfter("if (IN.viewDir.x > 2) bump(o)") == 1);
    CHECK(viewAfter("shine(o); look(o.Normal)") == -1);
}

TEST_CASE("a vertex function moves vertices, and fills the other members of Input") {
    SurfaceScene test("Lambert vertex:move",
                      "o.Emission = float3(IN.worldPos.z, IN.pair[1] + IN.turn._21, IN.count);", R"(
        struct Input { float3 worldPos; float pair[2]; float2x2 turn; int count; };
        struct Own { float4 vertex : POSITION; float3 normal : NORMAL; };
        void move(inout Own v, out Input o) {
            UNITY_INITIALIZE_OUTPUT(Input, o)
            v.vertex.xyz += v.normal;
            o.pair[1] = 2;
            o.turn = float2x2(0, 0, 3, 0);
            o.count = 7;
        })");
    checkNear(test.centre(), {-1, 5, 7, 1});
}

TEST_CASE("the alpha and decal options blend") {
    const auto over = [](const std::string& pragma, const std::string& output = "SurfaceOutput") {
        SurfaceScene test(pragma, "o.Albedo.r = 1; o.Alpha = 0.25;", kPlainInput, output);
        test.scene.background = {0, 0, 1, 1};
        test.scene.light.intensity = 0;
        test.scene.ambient = {1, 0, 0};
        return test.centre();
    };
    checkNear(over("Lambert"), {1, 0, 0, 1});
    checkNear(over("Lambert keepalpha"), {1, 0, 0, 0.25f});
    for (const std::string option :
         {"alpha", "alpha:auto", "alpha:fade", "alpha:blend", "decal:blend"})
        checkNear(over("Lambert " + option), {0.25f, 0, 0.75f, 1});
    checkNear(over("Lambert alpha:premul"), {1, 0, 0.75f, 1});
    checkNear(over("Lambert decal:add"), {1, 0, 1, 1});
    checkNear(over("Lambert alphatest:_Cutoff"), {0, 0, 1, 1});
    // A physically based surface premultiplies its diffuse colour itself.
    checkNear(over("StandardSpecular alpha", "SurfaceOutputStandardSpecular"),
              {0.25f, 0, 0.75f, 1});

    SurfaceScene kept("Lambert alphatest:_Cutoff", "o.Albedo = 1; o.Alpha = 0.75;");
    checkNear(kept.centre(), {0.8f, 0.8f, 0.8f, 1});
}

TEST_CASE("options turn off ambient light, other lights and fog") {
    const auto lit = [](const std::string& options) {
        SurfaceScene test("Lambert " + options, "o.Albedo = 1; o.Emission.r = 0.5;",
                          kPlainInput + R"(
            void swap(Input IN, SurfaceOutput o, inout fixed4 color) { color = color.bgra; })");
        test.usePerspective(1, 101);
        test.scene.light.intensity = 0;
        test.scene.ambient = {0, 1, 0};
        test.scene.lights = {{.type = AdditionalLight::Type::Directional, .color = {0, 0, 1}}};
        test.scene.fog = Fog{.mode = Fog::Mode::Linear, .color = {1, 0, 0}, .end = 2.02};
        Vec4 color = test.centre();
        color[3] = 0;
        return color;
    };
    checkNear(lit(""), {0.75f, 0.5f, 0.5f, 0});
    checkNear(lit("nofog"), {0.5f, 1, 1, 0});
    checkNear(lit("nofog noambient"), {0.5f, 0, 1, 0});
    checkNear(lit("nofog noforwardadd exclude_path:deferred nolightmap"), {0.5f, 1, 0, 0});
    checkNear(lit("finalcolor:swap"), {1, 1, 0.5f, 0});
}

TEST_CASE("a surface casts by addshadow or by its Fallback, and noshadow takes none") {
    const auto lit = [](const std::string& options, const std::string& fallback = "") {
        BuiltInScene test;
        // The blocker is the one that is nearer to the camera.
        test.write(
            surfaceProgram("Lambert " + options, "o.Albedo = 1; o.Alpha = IN.worldPos.z + 1;",
                           R"(struct Input { float3 worldPos; };
                void dodge(inout appdata_full v) { if (unity_ObjectToWorld._34 < 0) v.vertex.y += 2; })"),
            kSurfaceProperties, fallback);
        test.addBlocker();
        return test.centre()[0] / 0.8f;
    };
    CHECK(lit("") == Approx(1));
    CHECK(lit("addshadow") == 0);
    CHECK(lit("", "Fallback \"Diffuse\"") == 0);
    CHECK(lit("addshadow noshadow") == Approx(1));
    CHECK(lit("addshadow alphatest:_Cutoff") == Approx(1));
    CHECK(lit("addshadow vertex:dodge") == Approx(1));
    CHECK(lit("vertex:dodge", "Fallback \"Diffuse\"") == 0);
}

TEST_CASE("a CGINCLUDE may hold a surface shader, and sees Unity's preamble") {
    BuiltInScene test;
    test.write("CGPROGRAM ENDCG", "", R"(CGINCLUDE
        #pragma surface surf Lambert
        struct Input { float3 worldNormal; INTERNAL_DATA };
        void surf(Input IN, inout SurfaceOutput o) { o.Albedo = UNITY_PI; }
        #define worldPos mine.xyz
        ENDCG)");
    CHECK(test.centre()[0] == Approx(0.8 * 3.14159265));
}

TEST_CASE("a surface shader's mistakes are placed in the user's file") {
    const auto checkSaid = [](const BuiltInScene& test, const std::string& part) {
        const std::string message = test.error();
        CAPTURE(message);
        CHECK(contains(message, "a.shader:"));
        CHECK(contains(message, part));
    };
    checkSaid(SurfaceScene("Lambert tessellate:more", ""), "tessellation is not supported");
    checkSaid(SurfaceScene("Toon", ""), "there is no function \"LightingToon\"");
    checkSaid(SurfaceScene("Lambert vertex:gone", ""), "there is no function \"gone\"");
    checkSaid(SurfaceScene("Standard", ""), "takes a SurfaceOutputStandard, but \"surf\" fills");
    checkSaid(SurfaceScene("Lambert exclude_path:forward", ""), "no pass that a forward renderer");
    checkSaid(SurfaceScene("Lambert vertex:bare", "o.Normal = 1;",
                           kPlainInput + "void bare(inout appdata_base v) {}"),
              "needs a field \"tangent\"");
    checkSaid(SurfaceScene("", ""), "expected a lighting model");
    checkSaid(BuiltInScene().write("CGPROGRAM ENDCG"), "needs \"#pragma surface\"");
}

}  // namespace plumbline::test
